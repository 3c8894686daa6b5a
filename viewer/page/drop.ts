import { find } from "./dom.ts";

/** Files by their paths within what was dropped or picked. */
export type Files = Map<string, Blob>;

/** Whether files take the place of what is on the stage, or join it. */
export type OpenMode = "open" | "add";

/** Calls `onDrop` with the files of each drop, and shows where to drop while files are dragged over the page. */
export function watchForDrops(onDrop: (files: Promise<Files>, mode: OpenMode) => void): void {
  const overlay = find("#drop");
  const modeOf = ({ target }: DragEvent): OpenMode => (target as Element).closest("[data-mode=add]") ? "add" : "open";
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    Object.assign(overlay, { hidden: false, className: modeOf(event) });
  };
  overlay.ondragleave = ({ relatedTarget }) => overlay.hidden = !relatedTarget;
  overlay.onpointermove = () => overlay.hidden = true;
  document.ondrop = (event) => {
    overlay.hidden = true;
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    onDrop(droppedFiles(event.dataTransfer), modeOf(event));
  };
}

/** Asks for files or a folder. There are none if the user thinks better of it. */
export function pickFiles({ folder }: { folder: boolean }): Promise<Files> {
  const picker = Object.assign(find<HTMLInputElement>("#picker"), { value: "", webkitdirectory: folder });
  picker.click();
  return new Promise((resolve) => {
    picker.onchange = picker.oncancel = () =>
      resolve(new Map([...picker.files ?? []].map((file) => [file.webkitRelativePath || file.name, file])));
  });
}

async function droppedFiles({ items }: DataTransfer): Promise<Files> {
  // The items can be read only until the event returns.
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files: Files = new Map();
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await addFolder(entry as FileSystemDirectoryEntry, files);
    else if (file) files.set(file.name, file);
  }
  return files;
}

async function addFolder(folder: FileSystemDirectoryEntry, files: Files): Promise<void> {
  const reader = folder.createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const entry of batch) {
      if (entry.isDirectory) await addFolder(entry as FileSystemDirectoryEntry, files);
      else files.set(entry.fullPath.slice(1), await new Promise((entry as FileSystemFileEntry).file.bind(entry)));
    }
  }
}
