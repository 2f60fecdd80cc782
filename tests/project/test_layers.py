"""What import-linter does not see: a circle of files, through a package's __init__ or a deferred import."""

from graphlib import TopologicalSorter

import grimp


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("epimodels", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "epimodels.model.structure" in imports["epimodels.model.declaration"]
    TopologicalSorter(imports).prepare()  # raises CycleError, naming the circle
