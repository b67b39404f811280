"""Holds the files in this folder against truth.cf32 and truth.cs16, with outside tools alone."""
import pathlib
import re
import subprocess
import xml.etree.ElementTree as ET

import numpy as np
import scipy.io

RATE = 5_760_000
CENTRE = 2_140_000_000
floats = np.fromfile("truth.cf32", "<c8")
shorts = np.fromfile("truth.cs16", "<i2")
codes = shorts[0::2] + 1j * shorts[1::2]
assert len(floats) == RATE // 100 and np.abs(codes).max() > 1000


def wv(path, _):
    content = path.read_bytes()
    assert content.startswith(b"{TYPE: SMU-WV")
    tags, at = {}, 0
    while at < len(content):
        tag = re.compile(rb"\{([A-Z ]+)(?:-(\d+))?:").match(content, at)
        end = tag.end() + int(tag[2]) if tag[2] else content.index(b"}", at)
        assert content[end:end + 1] == b"}"
        tags[tag[1].decode()], at = content[tag.end():end], end + 1
    assert tags["CLOCK"] == b"5760000" and int(tags["SAMPLES"]) == len(codes)
    assert tags["WAVEFORM"] == b"#" + shorts.tobytes()
    power = np.abs(codes / 32767) ** 2
    offsets = [float(db) for db in tags["LEVEL OFFS"].split(b",")]
    np.testing.assert_allclose(offsets, -10 * np.log10([power.mean(), power.max()]), atol=1e-5)


def tar(path, integers):
    def run(*arguments):
        done = subprocess.run(["tar", "-f", path, *arguments], capture_output=True, check=True)
        assert not done.stderr
        return done.stdout

    data, description = run("-t").decode().split()
    xml = ET.fromstring(run("-xO", description))
    assert xml.tag == "RS_IQ_TAR_FileFormat" and xml.findtext("DataFilename") == data
    assert xml.findtext("Format") == "complex" and int(xml.findtext("Samples")) == len(floats)
    assert float(xml.findtext("Clock")) == RATE
    assert float(xml.findtext("UserData/RohdeSchwarz/SpectrumAnalyzer/CenterFrequency")) == CENTRE
    volts = np.frombuffer(run("-xO", data), xml.findtext("DataType")).astype(float)
    volts *= float(xml.findtext("ScalingFactor"))
    assert np.array_equal(volts.view(complex), codes / 32768 if integers else floats)


def npy(path, integers):
    array = np.load(path)
    expected = shorts.reshape(-1, 2) if integers else floats
    assert array.dtype == expected.dtype and np.array_equal(array, expected)


def mat(path, integers):
    variables = scipy.io.loadmat(path, squeeze_me=True)
    assert np.array_equal(variables["Y"], codes if integers else floats)
    assert variables["fs"] == RATE and variables["XDelta"] == 1 / RATE
    assert variables["InputCenter"] == CENTRE


def sc16q11(path, _):
    error = np.fromfile(path, "<i2") - 2048 * floats.view("<f4")
    assert np.abs(error).max() <= 0.5 + 1 / 32


def cs16be(path, _):
    assert np.array_equal(np.fromfile(path, ">i2"), shorts)


files = [path for path in pathlib.Path().iterdir() if path.name.startswith(("tx.", "convert.", "cs16."))]
for file in files:
    print(file)
    globals()[file.suffix[1:]](file, file.name.startswith("cs16."))
print(len(files), "files agree")
