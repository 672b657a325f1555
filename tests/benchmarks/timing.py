import statistics
import time


def medians_ms(*actions, repeats, clock=time.perf_counter):
    """The actions take turns, so that a busy machine slows them alike."""
    times = [[] for _ in actions]
    for turn in range(repeats + 1):
        for action, taken in zip(actions, times, strict=True):
            start = clock()
            action(turn)
            taken.append(1e3 * (clock() - start))
    return [statistics.median(taken[1:]) for taken in times]


def show(name, ours_ms, peer, peer_ms, remark=""):
    times = f"{name:34}{ours_ms:8.1f} ms   {peer:32}{peer_ms:8.1f} ms"
    print(f"{times}   ratio {ours_ms / peer_ms:5.3f}   {remark}", flush=True)
