"""What the upload and check pages post."""

from league.forms.buttons import ButtonForm, Pressed, SentText, chosen_id
from league.importer import Source, UnreadableFile
from league.importer.common import limits
from league.importer.common.text import clean, one_line
from league.importer.files.open import check_size, check_total
from league.records.fields import NAME_LENGTH
from league.services.uploads.storage import PASTED, UploadChoices

LONGEST_CHOICE = 1_000
LONGEST_SEARCH = 100
MOST_DIGITS = 9


class FilesForm(ButtonForm):
    """Adds `files` and pasted cells to an upload, or removes the file that is stored as `remove`."""

    pasted = SentText()
    remove = SentText(absent=None)

    def sources(self) -> list[Source]:
        """Raises `UnreadableFile`. Sizes are checked before anything is read into memory."""
        files = self.files.getlist("files")
        for file in files:
            try:
                check_size(file.size or 0)
            except UnreadableFile as error:
                raise UnreadableFile(f"{file.name}: {error}") from None
        check_total([file.size or 0 for file in files])
        sources = [Source(file.name or "", file.read()) for file in files]
        if self.value("pasted").strip():
            pasted = self.value("pasted").encode("utf-8", "replace")
            if len(pasted) > limits.FILE_BYTES:
                raise UnreadableFile(limits.PASTE_TOO_LARGE)
            sources.append(Source(PASTED, pasted))
        if not sources:
            raise UnreadableFile("Choose a file, or paste some cells.")
        return sources


class CheckForm(ButtonForm):
    """`apply` asks to import, and holds the fingerprint of the changes that the page showed.

    The page sends `guided`, to go on to any proposals. Without it, the import leads to Make teams.
    Each line of `use` has a role, a space and the key of the column that is to have it.
    The other fields depend on the files, and are named `answer:ID`, `map:KEY` and `teams:DIVISION`.
    """

    apply = SentText(absent=None)
    accept = SentText()
    use = SentText()
    reset = Pressed()
    guided = Pressed()

    def choices(self) -> UploadChoices:
        """A control that was left as it was posts an empty value."""
        chosen = UploadChoices(reset=self.value("reset"))
        for name, text in self.data.items():
            kind, _, key = clean(name[:LONGEST_CHOICE]).partition(":")
            value = one_line(clean(text[:LONGEST_CHOICE]))
            if kind == "answer" and value:
                chosen.answers[key] = value
            elif kind == "map" and value:
                chosen.overrides[key] = value
            elif kind == "teams":
                is_number = value.isascii() and value.isdecimal()
                chosen.team_counts[key] = int(value[:MOST_DIGITS]) if is_number else None
            elif kind == "name":
                chosen.options["name"] = value[:NAME_LENGTH]
            elif kind in ("withdraw", "overwrite") and value:
                chosen.options[kind] = value == "yes"
        for line in self.value("use").splitlines()[: limits.COLUMNS]:
            role, _, key = line.partition(" ")
            chosen.overrides[clean(key[:LONGEST_CHOICE])] = clean(role[:LONGEST_CHOICE])
        chosen.answers |= dict.fromkeys(clean(self.value("accept")).split(), "yes")
        return chosen


class ColumnsPlaceForm(ButtonForm):
    """A button posts where to go as `sheet` or `page`. `at-sheet` and `at-page` say where the page was."""

    sheet = SentText(absent=None)
    page = SentText()
    search = SentText()
    at_sheet = SentText()
    at_page = SentText()

    def add_prefix(self, field_name: str) -> str:
        return field_name.replace("_", "-")

    def sheet_place(self, default: int) -> int:
        wanted = self.value("sheet") or self.value("at_sheet")
        return chosen_id(wanted) if wanted else default

    def search_and_page(self) -> tuple[str, str]:
        """Going to a sheet starts at its first page, with no search."""
        if self.value("sheet") is not None:
            return "", "1"
        return one_line(self.value("search"))[:LONGEST_SEARCH], self.value("page") or self.value("at_page")
