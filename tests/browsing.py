"""Browser tabs for tests. Opening one costs as much as most tests, so they are used again."""

PHONE = {"viewport": {"width": 360, "height": 780}, "has_touch": True, "is_mobile": True}
WIDE = {"width": 1280, "height": 720}


class Tabs:
    """One tab for each set of options. A request that leaves the machine, a missing file or a script error
    is noted in `faults`.
    """

    def __init__(self, browser):
        self.browser, self.tabs, self.faults = browser, {}, []

    def _new(self, options):
        tab, faults = self.browser.new_page(offline=True, **options), self.faults
        tab.on("requestfailed", lambda request: "NOT_FOUND" in request.failure and faults.append(request.url))
        tab.on("request", lambda request: request.url.startswith("http") and faults.append(request.url))
        tab.on("pageerror", lambda error: faults.append(error.message))
        # The theme and the search keep things here from page to page.
        tab.add_init_script("if (location.protocol === 'file:') localStorage.clear()")
        return tab

    def open(self, address, **options):
        key = repr(sorted(options.items()))
        if key not in self.tabs:
            self.tabs[key] = self._new(options)
        tab = self.tabs[key]
        tab.set_viewport_size(options.get("viewport", WIDE))
        tab.emulate_media(media="screen")
        tab.goto(address)
        return tab

    def take_faults(self):
        found, self.faults[:] = list(self.faults), []
        return found

    def close(self):
        for tab in self.tabs.values():
            tab.close()
