export function announce(notice: string) {
  document.querySelector("#notice")!.textContent = notice;
}
