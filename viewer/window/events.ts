// Reads SDL2's SDL_Event union. All of its members start with a 32-bit type.

/** What the user did. Keys are named as in `KeyboardEvent.code`, and drags are in the window's own units. */
export type WindowEvent =
  | { kind: "quit" | "blur" }
  | { kind: "key"; code: string; down: boolean; repeat: boolean }
  | { kind: "drag"; across: number; down: number; primary: boolean }
  | { kind: "wheel"; notches: number };

export const EVENT_BYTES = 56;

const EventType = { quit: 0x100, window: 0x200, keyDown: 0x300, keyUp: 0x301, motion: 0x400, wheel: 0x403 };
/** What a window event's byte 12 may be. */
const WINDOW_EVENTS: Record<number, WindowEvent> = { 13: { kind: "blur" }, 14: { kind: "quit" } };
const LEFT_BUTTON = 1;

/** SDL's scancodes are USB's: the letters run from 4. */
const FIRST_LETTER = 4;
const OTHER_KEYS: Record<number, string> = {
  30: "Digit1",
  31: "Digit2",
  41: "Escape",
  44: "Space",
  74: "Home",
  79: "ArrowRight",
  80: "ArrowLeft",
  225: "ShiftLeft",
  229: "ShiftRight",
};

/** The event in `bytes`, if it is of a kind that matters. */
export function readEvent(bytes: Uint8Array): WindowEvent | undefined {
  const words = new Int32Array(bytes.buffer);
  switch (words[0]) {
    case EventType.quit:
      return { kind: "quit" };
    case EventType.window:
      return WINDOW_EVENTS[bytes[12]];
    case EventType.keyDown:
    case EventType.keyUp:
      return { kind: "key", code: keyCode(words[4]), down: words[0] === EventType.keyDown, repeat: bytes[13] !== 0 };
    case EventType.motion: {
      const buttons = words[4];
      return buttons ? { kind: "drag", across: words[7], down: words[8], primary: buttons === LEFT_BUTTON } : undefined;
    }
    case EventType.wheel:
      return { kind: "wheel", notches: words[5] };
  }
}

function keyCode(scancode: number): string {
  const letter = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[scancode - FIRST_LETTER];
  return letter ? `Key${letter}` : OTHER_KEYS[scancode] ?? "";
}
