import gzip
import os
import threading

import pytest

from dimacs_bench.errors import FileError
from dimacs_bench.formats import find_sources, read_graph, source_at
from dimacs_bench.formats.detection.graph_names import instance_name
from tests.formats.samples import tarred, zipped


def path_graph(count):
    edges = "".join(f"e {vertex} {vertex + 1}\n" for vertex in range(1, count))
    return f"p edge {count} {count - 1}\n{edges}".encode()


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def found(folder):
    return [source.file.relative_to(folder).as_posix() for source in find_sources([folder]).sources]


GRAPHS = {
    "mine/beside-results.clq": path_graph(3),
    "g2.clq": path_graph(2),
    "g10.clq": path_graph(10),
    "nameless": path_graph(3),
    "readme.clq": path_graph(4),
    "solution.txt": path_graph(5),
    "deep/er/edges.csv": b"source,target,name,url\na,b,c,d\n",
    "deep/out.net": b"% sym\n1 2\n",
}
UNREADABLE = {
    "broken.clq": b"<html>",
    "empty.txt": b"",
    "other.graphml": b"<graphml>",
    "other.json": b'{"nodes": [], "links": []}',
}
COMPANIONS = {
    "README": b"a b",
    "LICENSE.txt": b"a b",
    "notes.txt": b"These are the graphs of the paper.\n",
    "table.csv": b"instance,vertices,edges\ng2,2,1\n",
    "g2.sol": b"1\n1\n",
    "g10.out": b"c found\n2\n1\n4\n",
    "g10.vc": b"c found\ns vc 10 2\n1\n4\n",
    "g10.cqu": b"s cqu 2\nv 1\nv 2\n",
    "set.graphlabel": b"1 6\n2 6\n",
    "plot.py": b"import os\n",
    "settings.json": b'{"seed": 1}',
    "._g2.clq": b"\0\5\26\7",
    ".git/config": b"a b",
    "deep/meta.net": b"name: Net",
    "mine/runs.jsonl": b"",
    "mine/unfinished": b"",
    "mine/runs.csv": b"1,2\n",
    "mine/logs/g2/output": path_graph(3),
}


@pytest.mark.parametrize("pack", [None, zipped, tarred])
def test_whatever_may_be_a_graph_is_kept_and_the_rest_is_noted(tmp_path, pack):
    files = COMPANIONS | GRAPHS | UNREADABLE
    fill(tmp_path, {"all": pack(files)} if pack else files)
    names = [name.removeprefix("all/") for name in found(tmp_path)]
    assert sorted(names) == sorted(GRAPHS | UNREADABLE)
    assert names.index("g2.clq") < names.index("g10.clq")
    assert "LICENSE.txt" in find_sources([tmp_path]).note


def test_a_file_that_is_named_is_never_skipped(tmp_path):
    fill(tmp_path, {".hidden.md": path_graph(3)})
    scan = find_sources([tmp_path / ".hidden.md"])
    assert (scan.sources[0].read().graph.vertex_count, scan.note) == (3, None)


def test_links_are_followed_once_and_never_upward(tmp_path):
    fill(tmp_path, {"top/z/a.clq": path_graph(2), "far/b.clq": path_graph(3), "c.clq": b""})
    top = tmp_path / "top"
    for link, target in {"z/loop": top, "alias": top / "z", "far": "../far", "up": ".."}.items():
        (top / link).symlink_to(target)
    (top / "self").symlink_to("self")
    (top / "dangling.clq").symlink_to("nowhere")
    os.mkfifo(top / "pipe")
    assert sorted(found(top)) == ["dangling.clq", "far/b.clq", "self", "z/a.clq"]
    assert len(find_sources([top / "z/a.clq", top / "alias/a.clq"]).sources) == 1
    for source in find_sources([top]).sources[:2]:
        for use in (source.read, source.digest):
            with pytest.raises(FileError, match=source.file.name):
                use()


def test_an_archive_of_several_graphs_is_a_folder(tmp_path):
    inner = gzip.compress(tarred({"./b.clq": path_graph(3), "../c.clq": path_graph(4)}))
    fill(tmp_path, {"all.zip": zipped({"d/a.clq": path_graph(2), "in.tgz": inner})})
    assert found(tmp_path) == ["all.zip/d/a.clq", "all.zip/in.tgz/b.clq", "all.zip/in.tgz/c.clq"]
    sources = find_sources([tmp_path]).sources
    assert [source.instance for source in sources] == ["a", "b", "c"]
    assert [source.read().graph.vertex_count for source in sources] == [2, 3, 4]
    assert [source_at(source.file) for source in sources] == sources
    assert len({source.digest() for source in sources}) == 3
    assert list(tmp_path.iterdir()) == [tmp_path / "all.zip"]
    with pytest.raises(FileError, match="holds 2 graphs"):
        read_graph(tmp_path / "all.zip")
    with pytest.raises(FileError, match="no such file in"):
        read_graph(tmp_path / "all.zip/e.clq")


def test_an_archive_of_one_graph_goes_by_its_own_name_and_is_read_afresh(tmp_path):
    for count in (2, 30):
        fill(tmp_path, {"net.zip": zipped({"x.clq": path_graph(count), "readme.html": b""})})
        (source,) = find_sources([tmp_path]).sources
        assert (source.instance, source.read().graph.vertex_count) == ("net", count)


def test_a_cut_archive_does_not_pass_for_a_smaller_one(tmp_path):
    whole = tarred({"a.clq": path_graph(2), "b.clq": path_graph(3)})
    fill(tmp_path, {"a.tar": whole[:1024], "b.zip": zipped({"a": "1 2"})[:-9], "c.zip": zipped({})})
    causes = ["cut off", "cut off", "holds no graph"]
    for source, cause in zip(find_sources([tmp_path]).sources, causes, strict=True):
        with pytest.raises(FileError, match=cause):
            source.read()


def test_a_pipe_is_read_once(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=(zipped({"a": path_graph(3)}),))
    writer.start()
    (source,) = find_sources([pipe]).sources
    writer.join()
    assert source.digest() == source.digest()
    assert source.read().graph.edge_count == 2


def test_a_missing_path_is_an_error(tmp_path):
    with pytest.raises(FileError, match="no such file or folder"):
        find_sources([tmp_path / "nothing"])


@pytest.mark.parametrize(
    ("file", "instance"),
    [
        ("C125.9.clq", "C125.9"),
        ("san200_0.7_1.CLQ.b", "san200_0.7_1"),
        ("heuristic_022.gr.tar.xz", "heuristic_022"),
        ("fpsol2.i.1.col", "fpsol2.i.1"),
        ("out.opsahl-powergrid", "out.opsahl-powergrid"),
        (".clq", ".clq"),
    ],
)
def test_instance_is_the_name_less_its_format_suffixes(file, instance):
    assert instance_name(file) == instance


def test_a_file_of_many_graphs_is_a_folder(tmp_path):
    (tmp_path / "small.g6").write_text("Bw\nCh\n:Fa@x^\n")
    sources = find_sources([tmp_path]).sources
    assert [source.instance for source in sources] == ["small-1", "small-2", "small-3"]
    assert [source_at(source.file).read().graph.edge_count for source in sources] == [3, 3, 4]
    with pytest.raises(FileError, match="holds 3 graphs"):
        source_at(tmp_path / "small.g6").read()
