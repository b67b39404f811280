"""Writes the .meta files beside it with GNU Radio's File Meta Sink: python3 make_gnuradio.py"""
import numpy as np
import pmt
from gnuradio import blocks, gr

n = np.arange(24)
x = (n * 37 % 128 - 64 + 1j * (n * 59 % 128 - 64)) / 128


def tag(offset, key, value):
    return gr.tag_utils.python_to_tag((offset, pmt.intern(key), value, pmt.PMT_F))


def time(seconds):
    return pmt.make_tuple(pmt.from_uint64(1_700_000_000), pmt.from_double(seconds))


def write(name, samples, tags, detached=False):
    extras = pmt.dict_add(pmt.make_dict(), pmt.intern("taps"), pmt.init_f32vector(2, [1, 2]))
    sink = blocks.file_meta_sink(
        gr.sizeof_gr_complex, name, 7.68e6, 1, blocks.GR_FILE_FLOAT, True, 10, extras, detached)
    tuned = [tag(0, "rx_freq", pmt.from_double(2.14e9)), tag(0, "rx_time", time(0.5))]
    graph = gr.top_block()
    graph.connect(blocks.vector_source_c(samples, False, 1, tuned + tags), sink)
    graph.run()
    sink.close()


write("inline.meta", x, [])
write("detached.meta", x, [], detached=True)
write("retuned.meta", np.hstack([-x, x]), [tag(24, "rx_freq", pmt.from_double(9e8))])
write("overflow.meta", np.hstack([-x, x]), [tag(24, "rx_time", time(0.6))])
