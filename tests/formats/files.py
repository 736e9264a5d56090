"""Makes the binary files that tests read."""

import io
import zipfile

import openpyxl


def saved(save, *arrays, **named):
    save(file := io.BytesIO(), *arrays, **named)
    return file.getvalue()


def workbook(*sheets, merged=()):
    """An empty sheet comes first. The others are called Sheet1, Sheet2 and so on."""
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    return saved(book.save)


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def with_results(book, *results, pending=True):
    """Stores a result for each formula in turn, with or without a request to calculate them."""
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    for name, text in members.items():
        text = text.replace("<v />", "<v></v>").replace("<v/>", "<v></v>")
        for result in results:
            text = text.replace("</f><v></v>", f"</f><v>{result}</v>", 1)
        members[name] = text if pending else text.replace('fullCalcOnLoad="1"', "")
    return zipped(members)
