"""Writes the files beside it with NumPy, SciPy and Python's own modules: python3 make.py"""
import io
import json
import tarfile
import wave

import numpy as np
import scipy.io
import scipy.io.wavfile

n = np.arange(24)
codes = np.stack([n * 37 % 128 - 64, n * 59 % 128 - 64], axis=1)  # Full scale is 128.
pairs = codes / 128
x = pairs[:, 0] + 1j * pairs[:, 1]
shorts = (codes * 256).astype("<i2")
RATE = 7_680_000

for name, array in {
    "c8": x.astype("<c8"),
    "c16-big-endian": x.astype(">c16"),
    "columns": shorts,
    "rows": pairs.T.astype("<f4", order="C"),
    "fortran": np.asfortranarray(pairs),
    "channel-rows": np.stack([-x, x]),
    "channel-columns": np.stack([-x, x], axis=1),
    "flat": pairs.ravel(),
}.items():
    np.save(name + ".npy", array)

for name, variables in {
    "complex": {"x": x, "note": "text"},
    "analyser": {"Y": x.astype("c8")[:, None], "XDelta": 1 / RATE, "InputCenter": 2.14e9},
    "vectors": {"I": pairs[:, 0], "Q": pairs[:, 1], "limits": np.eye(2)},
    "columns": {"x": shorts},
    "struct": {
        "waveStruct": {
            "type": "UMTS",
            "config": {"SampleRate": 3.84e6, "taps": np.ones(4) * 1j},
            "Fs": float(RATE),
            "waveform": x[:, None],
        },
        "fc": 2.14e9,
    },
    "cell": {"runs": np.array(["note", {"I": pairs[:, 0], "Q": pairs[:, 1]}], dtype=object)},
    "two": {"a": -x, "b": x},
}.items():
    scipy.io.savemat(name + ".mat", variables, do_compression=name in ("analyser", "two"))

for name, array in {
    "u8": (codes + 128).astype("u1"),
    "s16": shorts,
    "s32": (codes << 24).astype("<i4"),
    "f32": pairs.astype("<f4"),
    "f64": pairs,
    "four-channels": np.hstack([-shorts, shorts]),
    "mono": shorts.ravel(),
}.items():
    scipy.io.wavfile.write(name + ".wav", RATE, array)
with wave.open("s24.wav", "wb") as out:
    out.setparams((2, 3, RATE, 0, "NONE", ""))
    out.writeframes(b"".join((int(c) << 16).to_bytes(3, "little", signed=True) for c in codes.flat))

np.savetxt("pairs.txt", pairs, header="I Q")
np.savetxt("complex.txt", x)

meta = {
    "global": {"core:datatype": "ci16_le", "core:sample_rate": RATE, "core:version": "1.2.0"},
    "captures": [{"core:sample_start": 0, "core:frequency": 2.14e9}],
    "annotations": [],
}
with tarfile.open("pax.sigmf", "w", format=tarfile.PAX_FORMAT) as archive:
    for extension, content in (("data", shorts.tobytes()), ("meta", json.dumps(meta).encode())):
        entry = tarfile.TarInfo("long" * 30 + "/a.sigmf-" + extension)
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
