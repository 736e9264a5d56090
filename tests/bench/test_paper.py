from bench.paper.graphs import paper_rows


def test_the_paper_finished_22_of_its_25_dimacs_graphs():
    dimacs = [row for row in paper_rows() if not row.is_random]
    assert (len(dimacs), sum(row.paper_finished for row in dimacs)) == (25, 22)


def test_a_run_that_meets_the_cap_is_shown_as_a_time_out(bench):
    printed = bench("paper", "g200.30", "--cap", 0.05)
    assert printed.count("### Table") == 3
    assert ">0.05 (879.05)" in printed
    assert ">0.05 (428.86)" in printed
