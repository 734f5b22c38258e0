import struct

from hypothesis import given
from hypothesis import strategies as st
from librt.strings import BytesWriter
from librt.vecs import vec

from icd.fields import Fields, zeros

NUMBERS = {code: st.floats(width=8 * struct.calcsize(code), allow_nan=False) for code in "efd"} | {
    "?": st.integers(0, 1)
}
for code in "bhiq":
    bits = min(8 * struct.calcsize(f"={code}"), 53)  # which a double holds whole
    NUMBERS[code] = st.integers(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
    NUMBERS[code.upper()] = st.integers(0, 2**bits - 1)


@given(st.sampled_from("<>="), st.permutations(list(NUMBERS)), st.data())
def test_it_reads_and_writes_as_struct_does(order, codes, data):
    layout = order + "".join(f"2{code}" for code in codes)
    numbers = [data.draw(NUMBERS[code]) for code in codes for _ in range(2)]
    fields, written, read = Fields(layout), BytesWriter(), zeros(1 + len(numbers))
    fields.write(vec[float](numbers), written)
    fields.read(b"abc" + struct.pack(layout, *numbers), 3, read, 1)
    assert written.getvalue() == struct.pack(layout, *numbers)
    assert list(read) == [0, *numbers]
