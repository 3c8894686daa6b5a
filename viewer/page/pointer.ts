import type { CameraControls } from "../camera_controls.ts";

/** The zoom's logarithm for a pixel of scrolling. A pinch on a touchpad comes as a slow scroll with Ctrl. */
const ZOOM_PER_PIXEL = { wheel: 0.0012, pinch: 0.01 };
const PIXELS_PER_LINE = 32;

type Point = { x: number; y: number };

/** One pointer turns the camera, or pans it with Shift or another button. Two pan and pinch. The wheel zooms. */
export function steerByPointer(canvas: HTMLCanvasElement, controls: CameraControls): void {
  const pointers = new Map<number, Point>();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  };
  canvas.onpointerup = canvas.onpointercancel = ({ pointerId }) => void pointers.delete(pointerId);
  canvas.oncontextmenu = (event) => event.preventDefault();

  canvas.onpointermove = (event) => {
    const from = pointers.get(event.pointerId), to = { x: event.clientX, y: event.clientY };
    if (!from || distance(from, to) === 0) return;
    pointers.set(event.pointerId, to);
    const across = (to.x - from.x) / canvas.clientHeight, down = (to.y - from.y) / canvas.clientHeight;
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) {
      controls.pan(across / 2, down / 2);
      controls.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1));
    } else if (event.buttons === 1 && !event.shiftKey) controls.turn(across, down);
    else controls.pan(across, down);
  };

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    controls.zoom(Math.exp(-pixels * ZOOM_PER_PIXEL[event.ctrlKey ? "pinch" : "wheel"]));
  }, { passive: false });
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
