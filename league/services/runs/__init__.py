"""Background runs. `start` asks for one, `queue` hands them out, and `worker` carries them out."""
