"""Headless Chromium, and the console in it as a user sees it."""

import os
import shutil

import pytest

PATIENCE_S = 20
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def start_chromium():
    webdriver = pytest.importorskip("selenium.webdriver")
    chromium, driver = shutil.which("chromium") or shutil.which("google-chrome"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in [*FLAGS, *(["--no-sandbox"] if is_root else [])]:
        options.add_argument(flag)
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


class Page:
    def __init__(self, browser):
        self.browser = browser
        self.run = browser.execute_script

    def open(self, address, symbol=None):
        self.browser.get(f"http://{address}/" + (f"#symbol={symbol}" if symbol else ""))
        self.shows("#link", "Live")

    def size(self, width, height, scheme="light"):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def until(self, look, wanted=bool):
        from selenium.common import TimeoutException
        from selenium.webdriver.support.wait import WebDriverWait

        try:
            return WebDriverWait(self.browser, PATIENCE_S, 0.02).until(lambda _: wanted(seen := look()) and [seen])[0]
        except TimeoutException:
            pytest.fail(f"still {look()!r}; the browser logged {self.browser.get_log('browser')}")

    def texts(self, selector):
        """Of the elements that can be seen."""
        found = "[...document.querySelectorAll(arguments[0])].filter((each) => each.checkVisibility())"
        return self.run(f"return {found}.map((each) => each.textContent)", selector)

    def shows(self, selector, text):
        self.until(lambda: self.texts(selector), lambda texts: any(text in each for each in texts))

    def lists(self, selector, texts):
        self.until(lambda: self.texts(selector), lambda seen: seen == texts)

    def find(self, selector, text=""):
        self.shows(selector, text)
        found = "[...document.querySelectorAll(arguments[0])].find((each) => each.textContent.includes(arguments[1]))"
        return self.run(f"return {found}", selector, text)

    def click(self, selector, text=""):
        self.find(selector, text).click()

    def fill(self, form, **values):
        for name, value in values.items():
            field = self.find(f"{form} [name={name}]")
            if field.tag_name == "select":
                field.find_element("css selector", f"option[value='{value}']").click()
            else:
                field.clear()
                field.send_keys(value)

    def press(self, *keys):
        self.browser.switch_to.active_element.send_keys(*keys)

    def marks(self):
        """Each mark of an order, with the price of the ladder's row that it is drawn over."""
        return self.run("""
            const rows = [...document.querySelectorAll("#rows tr")];
            return [...document.querySelectorAll(".tie .mark")].map((mark) => {
                const box = mark.getBoundingClientRect();
                const holds = ({ top, bottom }) => top <= box.top && box.bottom <= bottom;
                return `${mark.dataset.kind} ${rows.find((row) => holds(row.getBoundingClientRect()))?.dataset.price}`;
            }).sort();
        """)

    def draws(self, *marks):
        self.until(self.marks, lambda seen: seen == sorted(marks))
