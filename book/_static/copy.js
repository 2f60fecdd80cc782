// The copy button selects the code in a hidden field and then removes it, which drops the keyboard's focus.
addEventListener("click", (event) => event.target.closest?.(".copybtn")?.focus({ preventScroll: true }));
