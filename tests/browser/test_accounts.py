import re
from contextlib import closing

from playwright.sync_api import expect

from fleetfront.store.database import Database
from tests.browser.axe import assert_accessible
from tests.browser.planning_screen import PlanningScreen
from tests.support.accounts import PASSWORD, add_user
from tests.support.days import small_day, start_run, upload

CHANGES = re.compile(r"^(Add|Change|Copy|Delete|Edit|Freeze|Import|New|Publish|Save|Undo)\b")


def fill_in(page, button, name, password=PASSWORD):
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password", exact=True).fill(password)
    page.get_by_role("button", name=button, exact=True).click()


def test_from_no_accounts_to_a_viewer_with_a_token(serve, open_page):
    server = serve("--no-worker")
    admin = open_page(server.url)
    admin.goto("/account")
    admin.get_by_role("button", name="Turn accounts on").click()
    fill_in(admin, "Make admin", "boss")
    admin.get_by_role("button", name="Add user").click()
    admin.get_by_role("dialog").get_by_label("Role").select_option("viewer")
    fill_in(admin, "Add", "guest")
    expect(admin.get_by_role("row", name="guest Viewer")).to_be_visible()
    assert_accessible(admin)

    viewer = open_page(server.url)
    viewer.goto("/account")
    fill_in(viewer, "Sign in", "guest", "a wrong guess")
    expect(viewer.get_by_role("alert")).to_contain_text("wrong")
    assert_accessible(viewer)
    fill_in(viewer, "Sign in", "guest")
    expect(viewer.get_by_role("tab")).to_have_text(["API tokens"])
    viewer.get_by_role("button", name="New token").click()
    viewer.get_by_label("Used for").fill("<b>reports</b>")
    viewer.get_by_role("button", name="Make token").click()
    bearer = {"Authorization": f"Bearer {viewer.locator('code').inner_text()}"}
    assert server.api.get("/session", headers=bearer).json()["name"] == "guest"

    admin.get_by_role("tab", name="Changes").click()
    expect(admin.get_by_role("row", name="guest add token <b>reports</b>")).to_be_visible()
    assert_accessible(admin)
    admin.get_by_role("tab", name="Users").click()
    admin.get_by_role("button", name="Remove guest").click()
    admin.get_by_role("button", name="Remove user").click()
    expect(admin.get_by_role("row", name="guest Viewer")).to_be_hidden()

    viewer.get_by_role("link", name="Days").click()
    expect(viewer.get_by_role("heading", name="Sign in to Fleetfront")).to_be_visible()
    admin.get_by_role("button", name="Sign out").click()
    expect(admin.get_by_role("heading", name="Sign in to Fleetfront")).to_be_visible()


def test_a_viewer_browses_and_is_offered_no_change(serve, open_page):
    server = serve()
    day_id = upload(server.api, small_day(shops=8))
    server.wait_for_run(start_run(server.api, day_id, iterations=1))
    day = f"/days/{day_id}"
    with closing(Database(server.settings)) as database:
        dispatcher, viewer = (
            open_page(server.url, extra_http_headers=add_user(database, role))
            for role in ("dispatcher", "viewer")
        )
    methods = set()
    viewer.on("request", lambda request: methods.add(request.method))
    landmarks = {
        "/days": "Planned",
        "/address-book/clients": "8 clients",
        "/streets": "No streets yet",
        f"{day}/orders": "8 orders",
        f"{day}/travel": "Traffic",
        day: "Export",
    }
    for address, words in landmarks.items():
        for page in (dispatcher, viewer):
            page.goto(address)
            expect(page.get_by_text(words).first).to_be_visible()
        expect(dispatcher.get_by_role("button", name=CHANGES).first).to_be_visible()
        expect(viewer.get_by_role("button", name=CHANGES, disabled=False)).to_have_count(0)

    screen = PlanningScreen(viewer, server)
    stops = screen.tab("Stops").get_by_role("listbox").get_by_role("option")
    stops.nth(0).drag_to(stops.nth(2))
    viewer.keyboard.press("Delete")
    expect(stops.nth(0)).to_have_attribute("aria-selected", "true")
    assert_accessible(viewer)
    assert methods == {"GET"}


def test_the_api_docs_work_with_no_outside_script(page):
    page.goto("/docs")
    expect(page.get_by_text("/api/v1/runs/{run_id}/cancel")).to_be_visible()
