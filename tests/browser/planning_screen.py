"""The planning screen as its tests handle it."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect


class PlanningScreen:
    def __init__(self, page, server):
        self.page, self.api = page, server.api
        self.chart = page.get_by_role("slider", name="Plans")
        self.bar = page.get_by_role("region", name="This plan")

    def open(self, day, **settings):
        """Store a day, plan it through the API for a few generations, and show the result."""
        day_id = self.api.post("/days", json=day).raise_for_status().json()["id"]
        request = {"iterations": 3, "threads": 1} | settings
        self.api.post(f"/days/{day_id}/runs", json=request).raise_for_status()
        self.page.goto(f"/days/{day_id}")
        self.wait_for_run()
        return day_id

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        return self.page.get_by_role("tabpanel")

    def named(self, key):
        """The run or plan that the address bar names."""
        return int(parse_qs(urlsplit(self.page.evaluate("location.href")).query)[key][0])

    def wait_for_run(self, after=0):
        expect(self.page).to_have_url(re.compile(rf"run=(?!{after}&)\d+&plan=\d+"))
        expect(self.button("Plan again")).to_be_enabled()
        expect(self.bar).to_have_attribute("data-plan", str(self.named("plan")))

    def start(self, seconds):
        self.button("Objectives").click()
        self.page.get_by_label("Search for").fill(str(seconds))
        self.button("Plan with these").click()

    def plan_for(self, seconds):
        before = self.named("run")
        self.start(seconds)
        self.wait_for_run(after=before)

    def plan_again(self):
        before = self.named("run")
        self.button("Plan again").click()
        self.wait_for_run(after=before)

    def plan(self):
        return self.api.get(f"/plans/{self.named('plan')}").json()

    def run(self):
        return self.api.get(f"/runs/{self.named('run')}").json()

    def lane(self, vehicle):
        return self.page.locator(f".timeline-row[data-vehicle='{vehicle}']")

    def block(self, vehicle, index):
        return self.lane(vehicle).locator(f"[data-stop='{index}']")

    def point(self, locator, across=0.5, down=0.5):
        box = locator.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]
