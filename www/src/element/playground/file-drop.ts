/** Files dropped or pasted anywhere on an element. */

export function acceptFiles(
  target: HTMLElement,
  onHover: (isOver: boolean) => void,
  onFiles: (files: File[]) => void,
  isOpen: () => boolean,
): void {
  // In the capture phase, or the editor would insert the file's bytes at the cursor.
  const on = (type: "dragover" | "drop" | "paste", handle: (data: DataTransfer) => void): void => {
    const listener = (event: DragEvent | ClipboardEvent): void => {
      const data = "dataTransfer" in event ? event.dataTransfer : event.clipboardData;
      if (!data?.types.includes("Files") || !isOpen()) return;
      // Word processors put a picture of the text beside the text.
      if (type === "paste" && data.types.includes("text/plain")) return;
      event.preventDefault();
      event.stopPropagation();
      handle(data);
    };
    target.addEventListener(type, listener, { capture: true });
  };
  const take = (data: DataTransfer): void => {
    onHover(false);
    onFiles(Array.from(data.files));
  };
  on("dragover", () => onHover(true));
  on("drop", take);
  on("paste", take);
  target.addEventListener("dragleave", () => onHover(false));
}
