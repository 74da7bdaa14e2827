"""The same samples as people, programs and locales save them."""

import io
import zipfile

import pytest
import xlsxwriter

from soilrules.reading import text as text_reader

HEADER = ["Sample", "No. 4", "No. 40", "75 µm", "LL", "PL"]
ROWS = [
    ["Süd-1", "70", "48", "30.5", "33", "12"],
    ["Süd-2", "100", "98", "90", "22.1", "15.1"],
    ["Süd-3", "100", "95", "80", "NP", "NP"],
]
CLASSES = ["SC", "CL-ML", "ML"]


def lines(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


CLEAN = lines([HEADER, *ROWS])
EUROPEAN = lines([HEADER, *([cell.replace(".", ",") for cell in row] for row in ROWS)], ";", "\r\n")
VARIANTS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": lines([HEADER, *ROWS], "\t", "\r\n").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "code page": CLEAN.encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "european": EUROPEAN.encode("cp1252"),
    "sep line": "sep=;\r\n" + EUROPEAN,
    "quoted decimal commas": CLEAN.replace("22.1", '"22,1"')
    .replace("15.1", '"15,1"')
    .replace("30.5", '"30,5"'),
    "title": "Results, job 12\nClient: ACME,,,,,\n\n" + CLEAN,
    "units": lines([HEADER, ["", "%", "%", "%", "(%)", "[%]"], *ROWS]),
    "sizes under names": lines([HEADER, ["", "4.75", "0.425", "0.075", "", ""], *ROWS]),
    "groups": lines(
        [
            ["Sample", "Passing (mm)", "", "", "Atterberg limits", ""],
            ["", "4.75", "0.425", "0.075", "LL", "PL"],
            *ROWS,
        ]
    ),
    "split names": lines(
        [["", "", "", "", "Liquid", "Plastic"], [*HEADER[:4], "Limit", "Limit"], *ROWS]
    ),
    "blank rows": CLEAN.replace("\n", "\n,,,,,\n\n"),
    "offset": "\n" + lines([["", *row, ""] for row in (HEADER, *ROWS)]),
    "case and spaces": lines([[f" {cell.lower()} " for cell in HEADER], *ROWS], " , "),
    "repeated header": lines([HEADER, ROWS[0], HEADER, *ROWS[1:]]),
    "turned": lines(zip(HEADER, *ROWS, strict=True)),
    "no last line end": CLEAN.rstrip(),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_gives_the_same_classes(classify, name):
    ran = classify(VARIANTS[name])
    assert (ran.status, ran.column("uscs_symbol")) == (0, CLASSES)
    assert "Süd-2" in ran.out


@pytest.mark.parametrize(
    "name", [name for name in VARIANTS if name not in ("turned", "no last line end")]
)
def test_a_streamed_variant_gives_the_same_classes(classify, monkeypatch, name):
    content = VARIANTS[name]
    codec = {
        "utf-16 with tabs": "utf-16",
        "utf-16 unmarked": "utf-16-le",
        "byte-order mark": "utf-8-sig",
    }.get(name, "cp1252")
    text = content if isinstance(content, str) else content.decode(codec)
    start = max(text.rfind(end, 0, text.index("Süd-1")) for end in "\r\n") + 1
    text += text[start:] * 299
    monkeypatch.setattr("soilrules.reading.files.HEAD_BYTES", 4096)
    monkeypatch.setattr(text_reader, "BLOCK_BYTES", 3000)
    ran = classify(text if isinstance(content, str) else text.encode(codec))
    assert ran.column("uscs_symbol") == CLASSES * 300


def test_a_streamed_file_keeps_quotes_line_numbers_and_faults(classify, monkeypatch):
    monkeypatch.setattr("soilrules.reading.files.HEAD_BYTES", 4096)
    monkeypatch.setattr(text_reader, "BLOCK_BYTES", 500)
    rows = [f"s{n},60,47,20,plain" for n in range(900)]
    rows[400], rows[500] = 's400,60,47,20,"two\n' + "lines\n" * 99 + '"', 's500,60,47,20,3/8" stone'
    rows[700], rows[800] = "s700,160,47,20,", "s800,60,47,20,one,too many"
    for engine in ("numpy", None):
        options = (
            ["--engine", engine] if engine else ["--borderline", "--tolerance", "0", "-s", "bs5930"]
        )
        ran = classify("id,fines,LL,PL,remark\n" + "\n".join(rows) + "\ns900,60,4", *options)
        assert [row["id"] for row in ran.rows if row["error"]] == ["s700", "s800", "s900"]
        assert (len(ran.rows), ran.rows[500]["remark"], ran.rows[400]["remark"].count("\n")) == (
            901,
            '3/8" stone',
            100,
        )
        assert "row 802 (s700)" in ran.err


def test_a_japanese_code_page_is_known_by_its_headers(classify):
    assert classify("細粒分,液性限度(%),塑性限度(%)\n90,47,20\n".encode("cp932")).column(
        "uscs_symbol"
    ) == ["CL"]


def test_standard_input(run):
    assert (
        run("classify", "-", "--format", "csv", stdin=CLEAN.encode()).column("uscs_symbol")
        == CLASSES
    )


def workbook(sheets, percent=()):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": True}) as book:
        shown = book.add_format({"num_format": "0.0%"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if r and c in percent and cell != "NP":
                        sheet.write(r + 2, c + 1, float(cell) / 100, shown)
                    else:
                        sheet.write(r + 2, c + 1, cell)
    return data.getvalue()


def test_the_sheet_is_found_and_percent_cells_are_read_as_shown(classify):
    data = workbook(
        {"Cover": [["Job 12"]], "Empty": [HEADER], "Lab": [HEADER, *ROWS]}, percent=(3, 4)
    )
    ran = classify(data, name="lab.xlsx")
    assert ran.column("uscs_symbol") == CLASSES
    assert "sheets left alone: Cover, Empty" in ran.err
    assert "did you mean 'Lab'" in classify(data, "--sheet", "Labs", name="lab.xlsx").err


def test_an_open_document(classify):
    def cell(text):
        if text == "30.5":
            return '<table:table-cell office:value-type="percentage" office:value="0.305"/>'
        return (
            f'<table:table-cell office:value-type="string"><text:p>{text}</text:p><'
            "/table:table-cell>"
        )

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in (HEADER, *ROWS)
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content><table:table table:name="Lab">{rows}</table:table><'
            "/office:document-content>",
        )
    assert classify(data.getvalue(), name="lab.ods").column("uscs_symbol") == CLASSES


@pytest.mark.parametrize(
    "content",
    [
        "Sample,Sieve size (mm),% passing\nA,4.75,90\nA,0.075,60\nB,4.75,40\nB,0.075,20\n",
        "Sample,Sieve,Percent finer\nA,No. 4,90\n,No. 200,60\nB,No. 4,40\n,No. 200,20\n",
        "Sample,Size (µm),Passing\nA,4750,90\nB,4750,40\nA,75,60\nB,75,20\n",
        "Sample,Sieve,Mass retained (g)\nA,#4,20\nA,#200,60\nA,Pan,120\nA,Total,200\n"
        "B,#4,60\nB,#200,20\nB,Pan,20\n",
        "Sample,Sieve,Mass retained (g),Dry mass (g)\nA,#4,20,200\nA,#200,60,200\n"
        "B,#4,60,100\nB,#200,20,\n",
        "Sieve size (mm),A,B\n19,100,100\n4.75,90,40\n0.075,60,20\n",
        "Sieve,A,B\nNo. 4,90,40\nNo. 200,60,20\n",
        "Grading, job 12\nSize,A,B\n0.075,60,20\n4.75,90,40\n19,100,100\n",
    ],
)
def test_curves_in_any_layout_join_limits_from_another_file(run, write, content):
    limits = write("limits.csv", "Sample,LL,PL\nb,47,20\nA,47,20\n")
    ran = run("classify", write("curves.csv", content), limits, "--format", "csv")
    assert ran.column("uscs_name") == ["Sandy lean clay", "Clayey gravel with sand"]


def test_trials_join_across_sheets(classify):
    cans = ["Wet soil + can (g)", "Dry soil + can (g)", "Can mass (g)"]
    cup = [
        ["Sample", "Blows", *cans],
        ["A", "15", "25", "20", "10"],
        ["A", "25", "24.7", "20", "10"],
        ["A", "35", "24.5", "20", "10"],
        ["A", "", "", "", "10"],
        ["B", "25", "23", "20", "10"],
    ]
    threads = [
        ["Sample", *cans, "Remarks"],
        ["A", "22", "20", "10", ""],
        ["B", "", "", "10", "could not be rolled"],
    ]
    data = workbook(
        {
            "Grading": [["Sample", "Fines"], ["A", "90"], ["B", "90"]],
            "Cup": cup,
            "Plastic limit": threads,
        }
    )
    ran = classify(data, name="lab.xlsx")
    assert [(r["liquid_limit"], r["plastic_limit"], r["uscs_symbol"]) for r in ran.rows] == [
        ("47", "20", "CL"),
        ("30", "NP", "ML"),
    ]


def test_cans_of_an_unnamed_test_are_not_guessed(classify):
    content = "Sample,wet,dry,tare\nA,22,20,10\n"
    assert "wet=thread_wet" in classify(content).err
    assert classify(content, "--column", "wet=thread_wet").column("plastic_limit") == ["20"]


def test_a_repeated_test_is_kept_apart(run, write):
    files = (
        write("a.csv", "id,fines,LL,PL\nA,90,47,20\n"),
        write("b.csv", "id,fines,LL,PI\nA,90,60,40\n"),
    )
    ran = run("classify", *files, "--format", "csv")
    assert ran.column("uscs_symbol") == ["CL", "CH"]
    assert "kept apart" in ran.err


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("one.yaml", "id: 010\nfines: 90\nLL: 47\nPL: 20\norganic: no\ncolour: brown\n"),
        (
            "list.json",
            '[{"id": "010", "passing": {"0.075": 90}, "liquid_limit": 47, "plastic_limit": 20}]',
        ),
        (
            "lines.txt",
            '{"samples": [{"id": "010", "No. 200": 90, "ll": 47, "pi": 27, "cu": null}]}',
        ),
    ],
)
def test_yaml_and_json(classify, name, content):
    assert [(row["id"], row["uscs_symbol"]) for row in classify(content, name=name).rows] == [
        ("010", "CL")
    ]


def test_a_misspelt_field_is_refused(classify):
    ran = classify("fines: 90\nliquid_limt: 47\n", name="one.yaml")
    assert ran.status == 1
    assert "did you mean liquid_limit" in ran.err


def bomb():
    data = io.BytesIO()
    with (
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/a.xml", "w") as part,
    ):
        for _ in range(501):
            part.write(bytes(1 << 20))
    return data.getvalue()


def far_corner():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "LL")
        sheet.write("XFD1048576", 1)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "LL,PL\n", "no samples"),
        ("a.csv", "name,age\nx,3\n", "no soil test was recognised"),
        ("a.csv", 'id,LL,PL\n"a,47,20\n', "line 2: a quote is never closed"),
        ("a.csv", "LL,PL" + ",x" * 6000 + "\n", "over 5,000 columns"),
        ("a.csv", "Size (mm),% Passing,Size (mm),% Passing\n2,90,19,70\n", "side by side"),
        ("a.csv", b"%PDF-1.7\n", "a PDF"),
        ("a.csv", bytes(range(256)) * 9, "neither text nor a workbook"),
        ("a.xlsx", lambda: workbook({"Lab": [HEADER, *ROWS]})[:900], "cut off"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "cut off"),
        ("a.xlsx", bomb, "unpacks to over 500 MB"),
        ("a.xlsx", far_corner, "stray cells"),
        ("a.json", '[{"fines": 9', "cut off"),
        ("a.json", "[" * 100_000, "nested more than"),
        ("a.json", '{"ll": 1, "ll": 2}', "'ll' is repeated"),
        ("a.yaml", "format: 1\nid: a\nextends: uscs\n", "a rule file"),
        ("a.yaml", "just words", "no samples"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_an_unusable_file_gets_one_line(classify, name, content, message):
    ran = classify(content() if callable(content) else content, name=name)
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert message in ran.err


def test_a_shifted_or_cut_row_is_rejected_alone(classify):
    ran = classify("id,fines,LL,PL\na,60,5,47,20\nb,60,47,20\nc,60,4")
    assert (ran.status, ran.column("uscs_symbol")) == (1, ["", "CL", ""])
    assert "more cells than the header" in ran.err
    assert "breaks off" in ran.err


@pytest.mark.parametrize(
    ("content", "names"),
    [
        # Numbers for names and depths do not make a row of data into a header of sieves.
        (
            "Hole,Depth,Sieve (mm),Passing"
            " (%),LL,PL|B,1.5,19,100,47,20|B,1.5,4.75,90,,|B,1.5,0.075,60,,",
            ["Sandy lean clay"],
        ),
        (
            "Sample,Sieve (mm),Passing"
            " (%),PL|1,4.75,100,NP|1,0.425,50,|1,0.075,30,|2,4.75,100,NP|2,0.075,70,",
            ["Silty sand", "Sandy silt"],
        ),
        # A washed sample's dry mass, wherever it stands.
        (
            "Sample,Total dry mass (g),Sieve (mm),Mass retained"
            " (g),PL|A,500,4.75,0,NP|A,500,0.075,198,|A,500,Pan,2,",
            ["Sandy silt"],
        ),
        (
            "Sample: A|Dry mass before washing (g),500|LL,47,PL,20|Sieve,Weight retained"
            " (gm)|4.75 mm,0|75 µm,198|Pan,2",
            ["Sandy lean clay"],
        ),
        (
            "Sieve,Mass retained|No. 4,0|No. 200,198|Pan,2|Initial dry mass,500|PL,NP",
            ["Sandy silt"],
        ),
        (
            "Sieve,Mass retained|No. 4,0|No. 200,198|Pan,2|Wash loss,300|Total,500|PL,NP",
            ["Sandy silt"],
        ),
        # Stacks that change unit on the way down.
        (
            "IS Sieve size,Wt. retained (g)|4.75,10|1.18,100|600,250|300,400|150,150|75,70|Pan,20",
            ["Poorly graded sand"],
        ),
        ("Sieve,Passing,PL|1,100,NP|3/4,90,|4,40,|40,30,|200,20,", ["Silty gravel with sand"]),
        ("Sieve size (mm),Passing,PL|4.75E+00,90,NP|7.5E-02,60,", ["Sandy silt"]),
        # Headers in several rows.
        (",,Sand,,,,|Sample,Gravel,Coarse,Medium,Fine,LL,PL|A,0,5,10,60,40,20", ["Clayey sand"]),
        ("Sample,Gravel,Coarse,Medium,Fine,LL,PL|A,0,5,10,60,40,20", [""]),
        ("Sample,Gravel,Coarse sand,Medium sand,Fine,LL,PL|A,0,5,10,60,40,20", [""]),
        ("Sieve,Mass retained (g),% retained,PL|No. 4,20,10,NP|No. 200,60,30,", ["Sandy silt"]),
        (
            "Sample,Coarse gravel,Fine gravel,Fines,LL,PL|A,30,20,30,40,20",
            ["Clayey gravel with sand"],
        ),
        (
            "Sample,Gravel,Fines,Liquid limit,,Plastic limit|,,,Air dried,Oven"
            " dried,|B,0,90,60,35,35",
            ["Organic silt"],
        ),
        (
            "Sample,Gravel,Fines,LL,PL|,-,-,-,-|A,0,90,40,20|Mean,0,90,40,20|Note: by cone",
            ["Lean clay"],
        ),
        (
            "Sample,Gravel,Fines,LL,PL|A,0,90,40,20|Sample,Gravel,Fines,LL,PI|B,0,90,60,40",
            ["Lean clay", ""],
        ),
        # A column for each sample, under or above what the numbers are.
        (
            "Sieve (mm),Percent passing,|,Soil A,Soil B|19,100,100|4.75,90,40|0.075,60,20|PL,NP,NP",
            ["Sandy silt", "Silty gravel with sand"],
        ),
        (
            "Sieve (mm),A,B|,Mass retained (g),Mass retained"
            " (g)|19,0,0|4.75,10,60|0.075,30,20|Pan,60,20|PL,NP,NP",
            ["Sandy silt", "Silty gravel with sand"],
        ),
        (
            "Test,Standard,Unit,A|Fines,ASTM D1140,%,90|LL,ASTM D4318,%,40|PL,ASTM D4318,%,20",
            ["Lean clay"],
        ),
        # A row for each result.
        (
            "Hole,Depth,Test,Result,Unit|B,1,Liquid"
            " Limit,40,%|B,1,PL,20,%|B,1,Fines,90,%|B,2,Fines,95,%|B,2,PL,NP,%",
            ["Lean clay", "Silt"],
        ),
        ("Sample,Gravel,Fines,LL,PI,Cu,Cc|A,Nil,90,NL,NP,#DIV/0!,#DIV/0!", ["Silt"]),
    ],
)
def test_forms_that_laboratories_use(classify, content, names):
    assert classify(content.replace("|", "\n") + "\n").column("uscs_name") == names


def test_sheets_of_the_same_tests_are_of_different_samples(classify):
    header = ["Sample", "Fines", "LL", "PL"]
    ran = classify(
        workbook({"BH1": [header, ["2", "30", "", ""]], "BH2": [header, ["2", "", "60", "40"]]}),
        name="a.xlsx",
    )
    assert ran.column("source") == ["a.xlsx, sheet 'BH1'", "a.xlsx, sheet 'BH2'"]


def test_one_samples_sheets_need_not_name_it(classify):
    cup = [
        ["Trial", "1", "2", "3"],
        ["No. of drops", "15", "25", "35"],
        ["Water content", "50", "47", "45"],
    ]
    ran = classify(
        workbook({"Cup": cup, "Summary": [["Fines", "PL"], ["90", "20"]]}), name="a.xlsx"
    )
    assert [(row["liquid_limit"], row["uscs_symbol"]) for row in ran.rows] == [("47", "CL")]


def test_a_stray_byte_does_not_spoil_unicode_text(classify):
    ran = classify(CLEAN.encode("utf-8-sig").replace(b"-3", b"-3\xb0"))
    assert ran.column("Sample") == ["Süd-1", "Süd-2", "Süd-3°"]
