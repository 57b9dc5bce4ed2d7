"""SQL and PowerShell ignore letter case, and archives keep it all the same."""
from kit import ProgramTest, files_of

POWERSHELL = """\
function Get-Weight($List, $Limit) {
    $Total = 0
    foreach ($Item in $list) {
        if ($item.Weight -GT $limit -and $Item.Hidden -ne $True) { continue }
        $total += $item.weight * 3
    }
    while ($TOTAL -ge $Limit) { $Total = get-weight -List $Total }
    Return $Total / $List.Count
}
"""
SQL = """\
CREATE PROCEDURE [dbo].[Get_Weight] @Limit int AS
SELECT i.Owner, SUM(I.Weight * 3) AS Total
FROM Item AS i
LEFT JOIN Quota q ON Q.owner = i.OWNER AND q.Active = 1
WHERE i.weight <= @limit AND i.Hidden IS NULL
GROUP BY i.owner HAVING Count(*) > 2 ORDER BY total DESC
"""
FILES = {"src/a.ps1": POWERSHELL, "src/b.ps1": POWERSHELL.upper(), "src/c.ps1": POWERSHELL.lower(),
         "src/a.sql": SQL, "src/b.sql": SQL.upper(), "src/c.sql": SQL.lower()}
CLASSES = [[f"src/{name}.{extension}" for name in "abc"] for extension in ("ps1", "sql")]

QUERY = """\
SELECT o.buyer_@, SUM(o.price_@ * o.count_@) AS spent_@
FROM orders_@ o
JOIN buyers_@ b ON b.id_@ = o.buyer_@ AND b.closed_@ IS NULL
WHERE o.day_@ BETWEEN b.since_@ AND now_@() OR o.is_gift_@
GROUP BY o.buyer_@
ORDER BY spent_@ DESC
"""


class LetterCase(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write(FILES)

    def test_it_hides_no_copy_and_a_function_keeps_its_own(self) -> None:
        report = self.scan("src")
        self.assertEqual(sorted(files_of(report)), CLASSES)
        self.assertEqual({clone["occurrences"][0]["function"] for clone in report["classes"]},
                         {"Get-Weight", "Get_Weight"})
        self.assertEqual({o["start"]["line"] for c in report["classes"] for o in c["occurrences"]}, {1})

    def test_an_archive_gives_back_every_byte_and_the_same_report(self) -> None:
        self.clonewheel("pack", "src", "-o", "x.cwa")
        self.clonewheel("verify", "x.cwa")
        self.clonewheel("unpack", "x.cwa", "-o", "out")
        self.assertEqual({name: self.read("out/" + name) for name in FILES}, FILES)
        self.assertEqual([clone["id"] for clone in self.scan("x.cwa")["classes"]],
                         [clone["id"] for clone in self.scan("src")["classes"]])

    def test_a_structure_only_archive_shows_no_name(self) -> None:
        self.clonewheel("pack", "src", "--structure-only", "-o", "x.cwa")
        self.clonewheel("verify", "x.cwa")
        self.clonewheel("unpack", "x.cwa", "-o", "out")
        for name in FILES:
            self.assertNotIn("weight", self.read("out/" + name).lower())
        self.assertIn(CLASSES[0], files_of(self.scan("x.cwa")))

    def test_a_query_that_keeps_no_name_is_a_copy(self):
        self.write({"a.sql": QUERY.replace("@", "a"), "b.sql": QUERY.replace("@", "b").lower()})
        self.assertEqual(files_of(self.scan("a.sql", "b.sql")), [["a.sql", "b.sql"]])
