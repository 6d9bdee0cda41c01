"""Mock trees, laid out as Slurm, systemd and Docker lay out the real ones."""

import sys
from functools import partial

import pytest

from dimacs_bench import memory
from dimacs_bench.cgroups import room_in_groups
from dimacs_bench.errors import TooLargeError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="control groups are Linux's")

OWN = 7
UNLIMITED = 9223372036854771712


def v1(limit, usage=0, cached=0, inherited=None):
    stat = f"cache 999\ninactive_file 999\ntotal_active_file 0\ntotal_inactive_file {cached}\n"
    return {
        "memory.limit_in_bytes": limit,
        "memory.usage_in_bytes": usage,
        "memory.stat": f"{stat}hierarchical_memory_limit {inherited or limit}",
    }


def v2(limit, usage=0, cached=0):
    stat = f"anon 1\nfile 999\nshmem 999\nactive_file {cached}\ninactive_file 0"
    return {"memory.max": limit, "memory.current": usage, "memory.stat": stat}


@pytest.fixture
def tree(tmp_path):
    def build(membership, groups, top="/"):
        for group, files in groups.items():
            (folder := tmp_path / "my groups" / group).mkdir(parents=True, exist_ok=True)
            for name, value in files.items():
                (folder / name).write_text(f"{value}\n")
        point = str(tmp_path / "my groups").replace(" ", r"\040")
        (tmp_path / "cgroup").write_text(f"{membership}\n")
        (tmp_path / "mountinfo").write_text(
            "22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw\n"
            f"33 32 0:30 {top} {point}/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
            f"36 32 0:33 {top} {point}/v1 rw shared:9 master:2 - cgroup cgroup rw,blkio,memory\n"
            f"42 32 0:39 {top} {point}/v2 rw - cgroup2 cgroup2 rw,nsdelegate\n"
        )
        return min(room_in_groups(OWN, tmp_path), default=None)

    return build


def test_a_jobs_limit_holds_for_its_steps_in_version_2(tree):
    groups = {
        "v2/slurm": v2("max", 5000),
        "v2/slurm/job_7": v2(1000, 300, cached=100),
        "v2/slurm/job_7/step_batch": v2(900, 50),
        "v2/slurm/job_7/step_batch/task_0": v2("max", 50),
        "v2/slurm/job_8": v2(10),
    }
    assert tree("0::/slurm/job_7/step_batch/task_0", groups) == 800


def test_a_jobs_limit_holds_for_its_steps_in_version_1(tree):
    groups = {
        "v1": v1(UNLIMITED, 5000),
        "v1/slurm/job_7": v1(1000, 300, cached=100),
        "v1/slurm/job_7/step_0": v1(UNLIMITED, 50, inherited=1000),
        "v1/other": v1(10),
        "cpu/slurm/job_7": v1(10),
    }
    membership = "5:cpu,cpuacct:/other\n4:blkio,memory:/slurm/job_7/step_0\n0::/"
    assert tree(membership, groups) == 800


@pytest.mark.parametrize(
    ("membership", "groups", "top", "room"),
    [
        ("0::/", {"v2": v2(500, 20)}, "/", 480),
        ("4:memory:/docker/a", {"v1": v1(500, 20), "v1/docker/a": v1(1)}, "/docker/a", 480),
        ("4:memory:/pod/a", {"v1": v1(UNLIMITED, 20, inherited=500)}, "/pod/a", 480),
        ("0::/a:b c", {"v2/a:b c": v2(500, 20)}, "/", 480),
        ("0::/gone/too", {"v2": v2(500, 20)}, "/", 480),
        ("0::/a", {"v2/a": {"memory.max": 500}}, "/", 500 - OWN),
        ("4:memory:/a", {"v1": v1(9) | {"memory.use_hierarchy": 0}, "v1/a": v1(500)}, "/", 500),
        ("0::/a", {"v2/a": v2("max", 20)}, "/", None),
        ("0::/../outside", {"v2": v2(500), "outside": v2(1)}, "/", None),
        ("4:memory:/docker/ab", {"v1": v1(500)}, "/docker/a", None),
        ("nonsense", {"v2": v2(500)}, "/", None),
    ],
)
def test_containers_and_odd_trees(tree, membership, groups, top, room):
    assert tree(membership, groups, top) == room


def test_a_system_without_groups_has_no_limit(tmp_path):
    assert [*room_in_groups(OWN, tmp_path)] == []


def test_the_guard_refuses_what_the_job_cannot_hold(tree, tmp_path, monkeypatch):
    tree("0::/job/step", {"v2/job": v2(2**27, 2**26), "v2/job/step": v2("max")})
    monkeypatch.setattr(memory, "room_in_groups", partial(room_in_groups, process=tmp_path))
    memory.require_memory(2**26, "the graph")
    with pytest.raises(TooLargeError, match="the graph would need"):
        memory.require_memory(2**26 + 1, "the graph")
