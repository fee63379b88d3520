/**
 * Makes a double click on a button one press. After the first click, the same button may stand for the next file, or
 * another button may have moved under the pointer. A button with `data-repeats` counts every click.
 */
export function ignoreRepeatedClick(event: MouseEvent): void {
  if (event.detail < 2 || !(event.target as Element).closest("button:not([data-repeats])")) return;
  event.preventDefault();
  event.stopPropagation();
}
