"""Another solver reads the exported MILPs, and finds the paper's values in them."""

from fractions import Fraction

import highspy
import pytest

from racproofs.formats import lp
from racproofs.formats.errors import TooLarge
from racproofs.trusted.statements.tables import AVERAGES, WORST_CASES


def loaded(id, folder):
    ((name, text),) = lp.files(id).items()
    (folder / name).write_text(text, encoding="ascii")
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(str(folder / name)) == highspy.HighsStatus.kOk
    return solver


def solved(id, folder):
    """The optimum, and the code that attains it."""
    solver = loaded(id, folder)
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    values = zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True)
    words = [int(name[2:]) for name, value in values if name[0] == "z" and value > 0.5]
    return solver.getObjectiveValue(), words


@pytest.mark.parametrize(("L", "k"), [(2, 1), (3, 1), (3, 2), (4, 1), (4, 2), (4, 3), (5, 2)])
def test_the_average_model_has_the_optimum_of_table_3(L, k, tmp_path):
    total, words = solved(f"average-{L}-{k}", tmp_path)
    assert 1 - total / (L * 2**L) == pytest.approx(Fraction(AVERAGES[L, k][0]))
    assert len(words) == 2**k
    assert sum(min((b ^ a).bit_count() for a in words) for b in range(2**L)) == round(total)


@pytest.mark.parametrize(
    ("L", "k", "success"), [(1, 1, 1), (2, 1, "1/2"), (3, 2, "2/3"), (4, 3, WORST_CASES[4, 3])]
)
def test_the_worst_case_model_has_the_known_optimum(L, k, success, tmp_path):
    error, words = solved(f"deterministic-{L}-{k}", tmp_path)
    assert 1 - error == pytest.approx(Fraction(success), abs=1e-5)
    assert len(words) == 2**k


@pytest.mark.parametrize(
    ("id", "columns", "binary", "rows"),
    [("average-3-2", 72, 72, 1 + 8 + 64), ("deterministic-3-2", 73, 8, 1 + 8 + 64 + 48)],
)
def test_a_model_has_just_the_printed_variables_and_rows(id, columns, binary, rows, tmp_path):
    model = loaded(id, tmp_path).getLp()
    integral = list(model.integrality_).count(highspy.HighsVarType.kInteger)
    assert (model.num_col_, integral, model.num_row_) == (columns, binary, rows)


@pytest.mark.parametrize(
    ("table", "kind", "count"), [("table-3", "average", 28), ("table-4", "deterministic", 11)]
)
def test_a_table_gives_a_file_of_short_lines_for_each_row(table, kind, count):
    texts = lp.files(table)
    assert len(texts) == count
    assert lp.files(f"{kind}-4-3").items() <= texts.items()
    assert max(len(line) for text in texts.values() for line in text.splitlines()) < 255


@pytest.mark.parametrize(
    "id",
    ["", "thm-5", "worst-3-2", "quantum-average-3-2", "average-3", "average-3-0", "average-03-2"],
)
def test_other_ids_are_refused(id):
    with pytest.raises(ValueError, match="has no MILP"):
        lp.files(id)


def test_impossible_and_oversized_models_are_refused():
    with pytest.raises(ValueError, match="no \\(2,3\\) code"):
        lp.files("average-2-3")
    with pytest.raises(ValueError, match="has no MILP"):
        lp.files(f"average-{'9' * 5000}-1")
    for id in "average-12-4", "deterministic-11-4", f"average-{10**30}-1":
        with pytest.raises(TooLarge, match="the limit is L"):
            lp.files(id)
