"""From a file to a drawn plan."""

from playwright.sync_api import expect

from nesting.lists import services


def test_upload_check_import_optimise_and_undo(visit, owner, project, worker, assert_accessible):
    cut_list = services.create_draft(
        owner, project, "Doors", services.starting_draft("sheets", "mm")
    )
    rows = [f"Tür {n};{300 + 20 * n},5;{200 + 10 * n};2;Eiche" for n in range(20)]
    text = "\r\n".join(["Küche", "Teil;Länge;Breite;Wieviel;Material", *rows, "Rest;?;1;1;Eiche"])
    page = visit(owner, f"/lists/{cut_list.pk}/")
    page.locator("#parts input[type=file]").set_input_files(
        {"name": "küche.csv", "mimeType": "text/csv", "buffer": text.encode("cp1252")}
    )
    expect(page.get_by_text("40 pieces")).to_be_visible()
    expect(page.get_by_text("they are a guess")).to_be_visible()
    expect(page.get_by_text("The length '?' is not a length")).to_be_visible()
    assert_accessible(page)

    column = page.get_by_label("Wieviel")
    column.evaluate("select => { select.focus(); select.scrollIntoView({block: 'center'}) }")
    column.select_option("priority")
    expect(page.get_by_text("20 pieces")).to_be_visible()
    expect(column).to_be_focused()
    expect(column).to_be_in_viewport()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.locator("#parts").get_by_text("Tür 3").first).to_be_visible()
    undo = page.get_by_role("link", name="Undo the import").get_attribute("href")

    page.get_by_role("button", name="Optimise", exact=True).click()
    expect(page.locator("article.layout [data-part]").first).to_be_visible()
    worker.wait(cut_list.runs.get())

    page.goto(undo)
    expect(page.get_by_text("The list has been changed since")).to_be_visible()
    page.get_by_role("button", name="Undo the import").click()
    expect(page.get_by_text("What is to be cut?")).to_be_visible()
