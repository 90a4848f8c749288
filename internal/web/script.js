// Files are sent as soon as they are chosen. The pages work without this.
for (const input of document.querySelectorAll("input[data-send]")) {
  input.addEventListener("change", () => input.files.length && input.form.requestSubmit());
}
