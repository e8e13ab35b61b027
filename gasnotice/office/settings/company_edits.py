"""A supplier's own details: its name, its logo, its words and the form of its notices."""

from collections.abc import Mapping
from io import BytesIO

from gasnotice.core.problems import Fault, Message, Problem, msg
from gasnotice.core.suppliers import Supplier
from gasnotice.documents.wording.voice import variant_suffixes
from gasnotice.editing.yaml_writing import Value
from gasnotice.inputs.files import MEGABYTE, digest
from gasnotice.inputs.keys.validation import validate
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.sentence_book import NAMES, check_wording, standard_wording
from gasnotice.inputs.spellings.text import parse_text
from gasnotice.inputs.suppliers.schema import SupplierKeys
from gasnotice.inputs.template_library import BUILT_IN, NOTICE
from gasnotice.office.folder_versions import Versions
from gasnotice.office.output import Output, tidy_output
from gasnotice.office.saving import save
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Unplaced, Values
from gasnotice.office.workspace import Workspace, open_workspace

LARGEST_LOGO = 2 * MEGABYTE
LONGEST_SIDE = 5000  # pixels

_LOGO_SUFFIXES = {"PNG": "png", "JPEG": "jpg"}


def faults_in_details(changes: Values) -> dict[KeyPath, Message]:
    source = Unplaced("", {key: value for key, value in changes.items() if value})
    problems: list[Problem] = []
    validate(SupplierKeys, source, (), problems)
    return source.by_path(problems)


def edit_details(workspace: Workspace, supplier: Supplier, changes: Mapping[str, Value | None]) -> Files:
    editor = SupplierEditor(workspace.data.path, supplier)
    for key, value in changes.items():
        editor.put(key, value)
    return editor.files()


def practising_with(workspace: Workspace, supplier: Supplier) -> list[Supplier]:
    """Itself and the firm's other kinds of gas, which are suppliers of the same name."""
    every = {entry.supplier.id: entry.supplier for entry in workspace.data.entries.values()}
    return [
        other
        for other in every.values()
        if other.sample and (other.id == supplier.id or (other.name and other.name == supplier.name))
    ]


def end_practice(workspace: Workspace, supplier: Supplier, read: Versions, output: Output) -> list[Problem]:
    """Takes `sample` from the firm, and clears what was made in practice. Gives what could not be."""
    firm = practising_with(workspace, supplier)
    issued = [
        (area.id, month)
        for member in firm
        for area in workspace.data.areas_of(member)
        for month, issue in workspace.ledger.record(area).issues.items()
        if issue.sample
    ]
    files: Files = {}
    for member in firm:
        files |= edit_details(workspace, member, {"sample": None})
    data = workspace.data.path
    save(data, files, read)
    return tidy_output(open_workspace(data), output, issued).problems


def sentences_of(workspace: Workspace, supplier: Supplier) -> dict[str, str]:
    """The standard sentences, in the variants that its areas use, and without those of other layouts."""
    standard, layouts = standard_wording(), [path.parent.name for path in BUILT_IN.glob(f"*/{NOTICE}")]
    others = tuple(f"{name}_" for name in layouts if name != supplier.layout and supplier.layout in layouts)
    used = set(supplier.wording)
    for suffixes in {variant_suffixes(area, area.terms[-1]) for area in workspace.data.areas_of(supplier)}:
        for key in standard:
            if "." not in key and key not in supplier.wording and not key.startswith(others):
                used.add(next(key + suffix for suffix in suffixes if key + suffix in standard))
    return {key: sentence for key, sentence in standard.items() if key in used}


def reword(workspace: Workspace, supplier: Supplier, key: str, sentence: str | None) -> Files:
    """Rewords a sentence. None brings back the standard words, and a blank leaves it out. Raises Fault."""
    check_wording(key, parse_text(sentence or ""))
    if sentence == "" and key.partition(".")[0] in NAMES:
        raise Fault(msg("Other sentences use this name, so it cannot be blank. Enter one."))
    wording = SupplierEditor(workspace.data.path, supplier).keys.get("wording") or {}
    wording = {name: text for name, text in {**wording, key: sentence}.items() if text is not None}
    return edit_details(workspace, supplier, {"wording": wording})


def set_logo(workspace: Workspace, supplier: Supplier, image: bytes) -> Files:
    """Stores a logo, named by its content so that it replaces no file. Raises Fault for a broken image."""
    name = f"logo-{digest(image)[:8]}.{_suffix(image)}"
    return {workspace.data.path / name: image, **edit_details(workspace, supplier, {"logo": name})}


def _suffix(image: bytes) -> str:
    from PIL import Image, ImageFile  # slow to import

    too_large = msg(
        "The image is over {megabytes} MB, or over {pixels} pixels on a side. Choose a smaller one.",
        megabytes=LARGEST_LOGO // MEGABYTE,
        pixels=LONGEST_SIDE,
    )
    if len(image) > LARGEST_LOGO:
        raise Fault(too_large)
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False  # WeasyPrint sets it
    try:
        with Image.open(BytesIO(image), formats=list(_LOGO_SUFFIXES)) as picture:
            if max(picture.size) <= LONGEST_SIDE:
                picture.load()
                return _LOGO_SUFFIXES.get(picture.format or "", "jpg")  # a camera's JPEG is called MPO
    except Image.DecompressionBombError:
        pass
    except (OSError, ValueError, SyntaxError):
        raise Fault(msg("This is not a whole PNG or JPEG image. Save the logo as one of those.")) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    raise Fault(too_large)
