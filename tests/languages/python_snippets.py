"""Texts for judge_python.py, which checks with ast.parse that each is in the right list."""


def each(block):
    """One text for each line, or for each part of it between " ¦ ". A "¶" ends a line of a text."""
    texts = [text for line in block.strip().splitlines() for text in line.split(" ¦ ")]
    return [text.replace("¶", "\n").encode() + b"\n" for text in texts]


def cases(block):
    """A match statement for each pattern."""
    return [b"match x:\n case " + pattern.rstrip() + b": pass\n" for pattern in each(block)]


VALID_STATEMENTS = each("""
a; b ¦ a; b; ¦ pass; break; continue ¦ *a ¦ *a, b ¦ a, ¦ yield ¦ yield a, *b ¦ yield from a
a = b = c ¦ a, b = c ¦ a, = b, = c, ¦ *a, b = c ¦ *a = b ¦ (a) = b ¦ ((a), [b, *c]) = d ¦ () = a
[] = a ¦ [a] = b ¦ a.b = c[d] = e ¦ f().a = 1 ¦ (a, b).c = 1 ¦ [a][0] = 1 ¦ 1 .a = 2 ¦ "s"[0] = 1
a = yield b ¦ a = *b, c ¦ (*a,) = b ¦ *(a, b), c = d ¦ *a.b, c = d ¦ a = (b, c) = [d, e] = f, g
a += 1 ¦ a.b -= 1, 2 ¦ a[0] *= yield ¦ (a) /= 1 ¦ ((a.b)) //= 1 ¦ a %= 1; a @= 1; a &= 1; a |= 1
a ^= 1; a <<= 1; a >>= 1; a **= 1
a: int ¦ a: int = 1, 2 ¦ (a): int ¦ a.b: int = yield ¦ a[0]: b if c else d
return ¦ return a, *b ¦ raise ¦ raise a ¦ raise a from b ¦ assert a ¦ assert a, b
del a ¦ del a, ¦ del a.b, c[0] ¦ del (a), [b, (c, d)], () ¦ del (a, b).c ¦ del f().a
global a ¦ global a, b ¦ nonlocal a, b
import a ¦ import a.b.c as d, e ¦ from a import b ¦ from a.b import c as d, e ¦ from a import *
from . import a ¦ from .... import a ¦ from ...a.b import (c, d as e,) ¦ from . . a import (b)
if a: b ¦ if a := 1: b; c ¦ if a: b¶elif c: d¶elif e: f¶else: g ¦ if a:¶ if b: c¶else: d
while a: b ¦ while a := b: c¶else: d
for a in b: c ¦ for a, in b, c: d¶else: e ¦ for *a, (b, c.d) in *e, f: g ¦ async for a in b: c
for a in b in c: d ¦ for a[b in c] in d: e
try: a¶finally: b ¦ try: a¶except: b ¦ try: a¶except b as c: d¶except e: f¶else: g¶finally: h
try: a¶except* b: c¶except *d as e: f¶else: g ¦ try: a¶except: b¶except c: d
with a: b ¦ with a as b, c as d.e: f ¦ with (a): b ¦ with (a, b): c ¦ with (a, b,): c ¦ with (): a
with (a as b): c ¦ with (a, b as c,): d ¦ with (a, b) as c: d ¦ with (a), (b): c ¦ with (a).b: c
with (a, *b): c ¦ with (a := b): c ¦ with (yield): a ¦ with a as (b, c): d ¦ with a as *b: c
with (a for a in b): c ¦ async with a as b: c ¦ async with (a, b): c ¦ with ((a, b)): c
class A: b ¦ class A(): b ¦ class A(B, *c, d=e, **f): g ¦ @a¶@b.c(d)¶class A: e
def f(): a ¦ async def f(): await a ¦ def f() -> a: b ¦ @a := b¶def f(): c ¦ @a[0]¶async def f(): b
def f(a, b=1, *c, d, e=2, f, **g): h ¦ def f(a,): b ¦ def f(a, /): b ¦ def f(a, /, b, c=1,): d
def f(a=1, /, b=2): c ¦ def f(a, b=1, /, *, c): d ¦ def f(*, a=1, b): c ¦ def f(*a,): b
def f(**a,): b ¦ def f(a: b, c: d = 1, *e: f, **g: h): i ¦ def f(*a: *b): c ¦ def f(a, /, **b): c
match ¦ match = case = _ ¦ match(a) ¦ match[a]: b ¦ match -a ¦ match * a ¦ match.case ¦ case(a)
match (a):¶ case b: c ¦ match [a]:¶ case b: c ¦ match -a:¶ case b: c ¦ match *a, b:¶ case c: d
match a,:¶ case b: c ¦ match a := b:¶ case c if d := e: f¶ case _: g ¦ match not in a
match match:¶ case case: match ¦ def match(case, _): import match.case as _
""")

INVALID_STATEMENTS = each("""
; ¦ a;; ¦ a b ¦ a; if b: c ¦ pass a ¦ print a ¦ a := 1 ¦ , ¦ a,, ¦ **a ¦ yield from a, b
1 = a ¦ f() = a ¦ a + b = c ¦ (a, 1) = b ¦ [a, f()] = b ¦ None = a ¦ a = ¦ (*a) = b ¦ * *a = b
{a} = b ¦ a = yield = b ¦ (a for a in b) = c ¦ -a = b ¦ a if b else c = d ¦ a.None = b ¦ ... = a
await a = b ¦ (a := b) = c ¦ a = b := c ¦ f"{a}" = b
a, b += 1 ¦ (a,) += 1 ¦ [a] += 1 ¦ *a += 1 ¦ f() += 1 ¦ a += b += c ¦ a = b += c ¦ a + = 1
a, b: int ¦ (a, b): int ¦ [a]: int ¦ f(): int ¦ a: int = b = c ¦ a: b, c ¦ a: *b ¦ a:
return yield ¦ raise a, b ¦ raise from a ¦ assert ¦ assert a, b, c ¦ assert a,
del ¦ del *a ¦ del (a, *b) ¦ del f() ¦ del 1 ¦ del a + b ¦ global ¦ global a, ¦ nonlocal a.b
import ¦ import a, ¦ import (a) ¦ import .a ¦ import a as b.c ¦ import * ¦ from import a
from a import b, ¦ from a import () ¦ from a import (*) ¦ from a import b.c ¦ from a. import b
if a ¦ if a: ¦ if a, b: c ¦ else: a ¦ if a: b¶else: c¶elif d: e ¦ if a: if b: c ¦ if a = b: c
while: a ¦ while a: b¶elif c: d ¦ async while a: b ¦ async a
for a: b ¦ for f() in a: b ¦ for a + b in c: d ¦ for in a: b ¦ for a in b := c: d
try: a ¦ try: a¶else: b ¦ try: a¶else: b¶finally: c ¦ try: a¶except b, c: d ¦ try: a¶except*: b
try: a¶except b: c¶except* d: e ¦ try: a¶except b as c.d: e ¦ try: a¶finally: b¶except: c
with: a ¦ with a,: b ¦ with a as f(): b ¦ with (a as b) as c: d ¦ with (a as b), c: d ¦ with *a: b
with ((a as b)): c ¦ with a := b: c ¦ with (a as b, *c): d
class: a ¦ class A.B: c ¦ class A(b for b in c): d ¦ class A[T]: b ¦ @a ¦ @a¶b ¦ @a def f(): b
def f: a ¦ def f(,): a ¦ def f(a=1, b): c ¦ def f(a=1, /, b): c ¦ def f(/): a ¦ def f(*): a
def f(a, /, b, /): c ¦ def f(*a, /): b ¦ def f(*,): a ¦ def f(*, **a): b ¦ def f(*a, *b): c
def f(**a, b): c ¦ def f(*a=1): b ¦ def f(**a=1): b ¦ def f((a, b)): c ¦ def f(a: *b): c
def f(**a: *b): c ¦ def f() ->: a ¦ def f(a.b): c ¦ type A = b
match a: b ¦ match a:¶ b ¦ match a: case b: c ¦ match *a:¶ case b: c ¦ case a: b
match a:¶ case b: c¶ d ¦ match:¶ case a: b ¦ match a:¶ case: b ¦ match a:¶ case b: c¶else: d
""")

VALID_EXPRESSIONS = each("""
a or b and not c or d ¦ not not a == b ¦ a and b and (c and d) ¦ a if b else c if d else e
a < b > c <= d >= e == f != g in h not in i is j is not k ¦ a | b ^ c & d << e + f * g ** h
a ** b * c + d >> e & f ^ g | h ¦ a - b - c ¦ a / b // c % d @ e ¦ a ** b ** c ¦ -a ** -b * ~c
- + ~a ¦ await a ** await b.c() ¦ -await a ¦ (a := b) ¦ (yield) ¦ (yield a, b) ¦ ...
lambda: a ¦ lambda a, b=1, /, c=2, *d, e, **f: g ¦ lambda *, a: lambda **b,: c ¦ lambda a,: b
a if b else lambda: c if d else e ¦ lambda a=lambda: b: c
() ¦ (a,) ¦ (*a, b := c,) ¦ [] ¦ [a, *b | c, d := e,] ¦ {a} ¦ {*a, b := c,} ¦ {} ¦ {a: b, **c,}
(a for a in b) ¦ [a := b async for c, d in e or f if g if h for i in j] ¦ {a for a in b}
{a: b for a, in c} ¦ {lambda: a: b} ¦ [a if b else c for d in e]
f() ¦ f(a,) ¦ f(a, *b, c, d=1, *e, f=2, **g, h=3, **i,) ¦ f(*a or b) ¦ f(**a or b) ¦ f(a := b)
f(a for a in b) ¦ f((a for a in b), c) ¦ f(a)(b).c[d] ¦ f(match=1)
a[b] ¦ a[b,] ¦ a[:] ¦ a[::] ¦ a[b:c:d, :e, f:, ::g] ¦ a[*b] ¦ a[*b or c, d] ¦ a[b := c]
a[lambda: b:c] ¦ a[(b := c):d]
0 ¦ 00 ¦ 0_0 ¦ 1_000 ¦ 0b1_0 ¦ 0O17 ¦ 0x_fF ¦ 1. ¦ .5 ¦ 09.5 ¦ 1_0.0_1e-1_0 ¦ 1E5 ¦ 09j ¦ 1.e+5J
1..real ¦ 1if a else 2 ¦ a if 1else 2 ¦ 1or 2 ¦ 0xfor 1 ¦ [1for a in b] ¦ 1in a ¦ 1.is a
größe = 数 = _ℕ1 = a·b ¦ ifx = Nonely = rb = f = u
""")

INVALID_EXPRESSIONS = each("""
a or ¦ a + not b ¦ a == not b ¦ -not a ¦ a not b ¦ a is in b ¦ a <> b ¦ a ! b ¦ a && b ¦ $a ¦ `a`
a if b ¦ a if b if c else d else e ¦ a or lambda: b ¦ await await a ¦ await -a ¦ await ¦ a?
(a.b := c) ¦ (a := b := c) ¦ ((a) := b) ¦ (*a) ¦ (**a) ¦ (,) ¦ (a ¦ a) ¦ (a] ¦ [yield] ¦ a + yield
lambda a: ¦ lambda (a): b ¦ lambda a=1, b: c ¦ lambda *: a ¦ lambda: yield ¦ lambda **a, b: c
[,] ¦ [*a or b] ¦ {a: b, c} ¦ {a, b: c} ¦ {a:} ¦ {a: *b} ¦ {**a or b} ¦ {a := b: c} ¦ {*a: b}
[*a for a in b] ¦ {**a for a in b} ¦ [a, b for a in c] ¦ [a for a in b, c] ¦ [a for 1 in b]
[a for a in b if c else d] ¦ [a for a in lambda: b] ¦ [a for a in b if c := d] ¦ [a for a]
f(,) ¦ f(a=1, b) ¦ f(**a, b) ¦ f(**a, *b) ¦ f(a.b=1) ¦ f((a)=1) ¦ f(a=) ¦ f(None=1) ¦ f(yield)
f(a for a in b, c) ¦ f(a, b for b in c) ¦ f(a for a in b,) ¦ f(a=b := c) ¦ f(a=*b)
a[] ¦ a[,] ¦ a[b:c:d:e] ¦ a[b := c:d] ¦ a[*b:c] ¦ a[**b] ¦ a[b for b in c] ¦ a. ¦ a.1 ¦ a.if
01 ¦ 0_7 ¦ 1_ ¦ 1__0 ¦ 0b2 ¦ 0b12 ¦ 0o8 ¦ 0x ¦ 1e ¦ 1e+ ¦ 1._0 ¦ 1L ¦ 1a ¦ 0x1j ¦ 1.real ¦ 0or 1
with 1as a: b ¦ raise 1from a ¦ [1async for a in b] ¦ a€ ¦ ·a ¦ a\u00a0= 1
""")

VALID_STRINGS = each(r'''
'' ¦ "a'b" ¦ 'a\'b' ¦ 'a\¶b' ¦ """a¶"b""c""" ¦ """""" ¦ u'a' U"b" r'\'' R"\x" ¦ 'é' '#'
'\x41\u0041\U0010ffff\N{DIGIT ONE}\777\q' ¦ b'\x41\u\N' B"a" br'\x' Rb"""¶""" ¦ a if"b"else"c"
f'' ¦ f'a' F"b" 'c' ¦ f'{a}{b}' ¦ f'{{a}}' ¦ f'{{{a}}}' ¦ f'{ a }' ¦ f'{a!r}{b!s:c}{d!a}'
f'{a=}' ¦ f'{a = !r:>9}' ¦ f'{a==b}{a!=b}{a<=b}' ¦ f'{a:=9}' ¦ f'{(a:=9)}' ¦ f'{a:}' ¦ f'{a::}'
f'{a:{b}.{c!r:d}}' ¦ f'{a:#x}' ¦ f'{a:"^9}' ¦ f'{a:!r}' ¦ f'{a[1:2]:>{b}}' ¦ f'{ {a: b}[a] }'
f'{a:{{b}}}' ¦ f'{a["b"]}' ¦ f"{a['}#:']}" ¦ f'{f"{a}"}' ¦ f"""{f'{a}'} {"b"} "c" ""{d}"""
f"""{¶a¶+ b:¶}""" ¦ f'{a, *b}' ¦ f'{*a,}' ¦ f'{yield}' ¦ f'{a for a in b}' ¦ f'{(lambda: a)()}'
f'{a if b else c:d}' ¦ f'\{a}' ¦ f'\\{a}\n' ¦ f'\N{DIGIT ONE}{a}' ¦ rf'\N{a}\x' ¦ fR"\"{a}"
f'a\¶{b}' ¦ f'{a:\n}' ¦ f'{b"a"}' ¦ f'{"""a"""}' ¦ f'#{a}' ¦ f'{match}{_}' ¦ (f'{a}'¶f'{b}')
''') + each(r"""
'''a¶'b''c''' ¦ r'''\'''' ¦ b'''a''' ¦ f'''{a}'{"b"}''' ¦ rf'''\{a}¶''' ¦ f'''{f'{f"{a}"}'}'''
""")

INVALID_STRINGS = each(r'''
'a ¦ 'a¶b' ¦ 'a\' ¦ r'\' ¦ """a ¦ """a"" ¦ """a"""" ¦ ur'a' ¦ bf'a' ¦ 'a' b'b' ¦ b'a' f'b'
'\x4' ¦ '\u004' ¦ '\U00110000' ¦ '\N' ¦ '\N{}' ¦ '\N{a' ¦ b'\x4' ¦ b'é' ¦ rb'é'
f'a ¦ f'{' ¦ f'}' ¦ f'{a' ¦ f'{a}}' ¦ f'{}' ¦ f'{ }' ¦ f'{!r}' ¦ f'{:a}' ¦ f'{=}' ¦ f'{a b}'
f'{a!}' ¦ f'{a!x}' ¦ f'{a!r }' ¦ f'{a! r}' ¦ f'{a!r=}' ¦ f'{a!rr}' ¦ f'{a:{b:{c}}}' ¦ f'{a:{}}'
f'{a:b' ¦ f'{a:'}' ¦ f'{a#}' ¦ f'{a¶}' ¦ f'{a\¶}' ¦ f'{"\n"}' ¦ f'{a['b']}' ¦ f"{a["b"]}" ¦ f'{(a}'
f'{a)}' ¦ f'{*a}' ¦ f'{**a}' ¦ f'{a;b}' ¦ f'{a=b}' ¦ f'{lambda a:b}' ¦ f'\x4{a}' ¦ f'\N{a'
f"""{a#¶}""" ¦ f"""{a}"" ¦ f'{"a}' ¦ f'{(a!r)}' ¦ f'{a, lambda:b}'
''')

VALID_PATTERNS = cases("""
1 ¦ -1.5 ¦ 1j ¦ -1 + 2j ¦ 1 - 2j ¦ 'a' "b" ¦ b'a' ¦ f'a' ¦ None ¦ True | False ¦ a ¦ _ ¦ a.b.c ¦ a._
(a) ¦ () ¦ (a,) ¦ (*a, b) ¦ [] ¦ [a] ¦ [a, *_,] ¦ a, ¦ *a, b ¦ a | b as c ¦ (a as b) as c ¦ match
{} ¦ {1: a, 'b': _, c.d: [e],} ¦ {**a} ¦ {None: a, **b,} ¦ {_.a: b} ¦ A() ¦ a.B(c, d,) ¦ A(_=1)
A(b, c=d, e=F(g),) ¦ a if b
""")

INVALID_PATTERNS = cases("""
+1 ¦ --1 ¦ 1 + 2 ¦ 1j + 2j ¦ 1 + -2j ¦ -a ¦ a + b ¦ ... ¦ a[0] ¦ a. ¦ *a ¦ (*a) ¦ [*a.b] ¦ [**a]
a | ¦ a as b.c ¦ a as b as c ¦ a as b | c ¦ {a: b} ¦ {1} ¦ {**a, 1: b} ¦ {**a, **b} ¦ {(1): a}
A(b=c, d) ¦ A(*b) ¦ A(**b) ¦ A(,) ¦ A()() ¦ A(b.c=d) ¦ a if
""")

VALID_LAYOUT = [
    b"", b"\n", b"  ", b"# a", b"a", b"a # b", b"a\n  ", b"a\n  # b", b"\n\n  \n\t\na\n",
    b"if a:\n  b", b"if a:\n  if b:\n    c\nd\n", b"if a:\n\n # b\n   c\n# d\n   e\n",
    b"if a:\n\tb\n\tc\n", b"if a:\n\tif b:\n\t c\n\td\n", b"if a:\n \tb\n \tc\n", b"a\t=\f1\n",
    b"\fa\n", b"  \fa\n", b"if a:\n  b\n\f  c\n", b"if a:\n  b\n\f\n  c\n",
    b"a = \\\n1\n", b"if a:\n  b \\\n+ c\n  d\n", b"if a \\\n  :\n b\n", b"a \\\n\nb\n",
    b"a # b \\\nc\n", b"\\\na\n", b"if a:\n  \\\n  b\n  c\n", b"a = \\\n \\\n 1\n",
    b"(a,\nb)\n", b"if a:\n  [b,\n# c\n\nd]\n  e\n", b"{a:\n\t  b}\n", b"(a \\\n)\n",
    b"if a:\r  b\r  c\r", b"if a:\r\n  b\r\n\r\n  c\r\n", b"a\rb\r\nc\n", b"a # b\rc\r",
    b"a = \\\r\n1\r\n", b"a = \\\r1\r", b"'a\\\r\nb'\r\n", b"'''a\rb'''\r", b"f'a\\\r\n{b}'\r\n",
    b"\xef\xbb\xbf", b"\xef\xbb\xbfif a:\n  b\n",
    b"# coding: latin-1\na = '\xe9' + f'\xe9{b}' # \xff\n", b"# coding: koi8-r\n'''\xf0\xcf'''\n",
]

INVALID_LAYOUT = [
    b" a\n", b"a\n b\n", b"if a:\nb\n", b"if a:\n", b"if a:\n  # b\n", b"if a: b\n  c\n",
    b"if a:\n    b\n  c\n", b"if a:\n  b\n    c\n", b"if a:\n  b\n else:\n  c\n",
    b"if a:\n\tb\n        c\n", b"if a:\n        b\n\tc\n", b"if a:\n    if b:\n\tc\n",
    b"\f a\n", b"if a:\n  b\n  \fc\n  d\n", b"a\vb\n",
    b"a \\", b"a \\\n", b"a \\ \n+ b\n", b"a \\ # b\n+ c\n", b"a +\nb\n", b"a = \\\n\n1\n",
    b"(a\n", b"a = (\nif b: c\n", b"if a:\r  b\r c\r", b"'a\rb'\n",
    b"\xef\xbb\xbf a\n", b"a\n\xef\xbb\xbfb\n", b"a\0\n", b"'\0'\n", b"# \0\n", b"a\xff\n",
]

VALID = VALID_STATEMENTS + VALID_EXPRESSIONS + VALID_STRINGS + VALID_PATTERNS + VALID_LAYOUT
INVALID = (INVALID_STATEMENTS + INVALID_EXPRESSIONS + INVALID_STRINGS + INVALID_PATTERNS
           + INVALID_LAYOUT)

# The table accepts these and CPython does not, for the reasons at the top of python.y.
LEFT_TO_A_LATER_PASS = [
    b"'\xff'\n",
    b"# coding: none\n",
    b"(" * 201 + b")" * 201,
    b"1" * 5000,
    b"match ...:\n    case {**_}:\n       ...\n",
    *cases("a as _ ¦ _.a ¦ _()"),
    *each(r'''
'\N{NO SUCH NAME}' ¦ f'{a:\x4}' ¦ f'{f"\n"}' ¦ f"""{"""a"""}""" ¦ f'{f"{'a'}"}' ¦ f'{b"é"}'
f'{a if b else lambda: c}' ¦ (a).b: int
'''),
]
