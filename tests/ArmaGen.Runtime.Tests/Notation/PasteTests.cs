using ArmaGen.Notation;
using static ArmaGen.Runtime.Tests.Notation.Reader;

namespace ArmaGen.Runtime.Tests.Notation;

public class PasteTests
{
    [Theory]
    [InlineData("MATLAB source", "[1 -0.5; 0.25 2]")]
    [InlineData("MATLAB continued", "A = [1 ...  % first\n -0.5; ...\r\n 0.25 2];")]
    [InlineData("MATLAB in a PDF", "[1\u00A0–0.5; 0.25\u00A02]")]
    [InlineData("MATLAB in a web page", "\uFEFF[1 \u22120.5;\u200B 0.25\u20032]")]
    [InlineData("MATLAB display", "A =\n\n    1.0000   -0.5000\n    0.2500    2.0000")]
    [InlineData("MATLAB prompt", ">> ans =\r\n\r\n    1.0000   -0.5000\r\n    0.2500    2.0000\r\n\r\n>> ")]
    [InlineData("MATLAB live script", "A = 2×2\n    1.0000   -0.5000\n    0.2500    2.0000")]
    [InlineData("MATLAB live script, scaled", "A = 2×2\n10⁻³ ×\n    1000   -500\n    250    2000")]
    [InlineData("MATLAB live script, copied flat", "A = 2×2\n102 ×\n    0.0100   -0.0050\n    0.0025    0.0200")]
    [InlineData("MATLAB with its commands", ">> format long\n>> A\n\nA =\n\n    1.0   -0.5\n    0.25    2.0\n\n>> ")]
    [InlineData("MATLAB with mat2str", ">> mat2str(A, 17)\r\n\r\nans =\r\n\r\n    '[1 -0.5;0.25 2]'\r\n")]
    [InlineData("MATLAB single, scaled", "A =\n\n  2×2 single matrix\n\n   1.0e+02 *\n\n  0.0100  -0.0050\n  0.0025  0.0200")]
    [InlineData("MATLAB single", "A =\n\n  2×2 single matrix\n\n    1.0000   -0.5000\n    0.2500    2.0000")]
    [InlineData("MATLAB scaled", "A =\n\n   1.0e+02 *\n\n    0.0100   -0.0050\n    0.0025    0.0200")]
    [InlineData(
        "MATLAB wide",
        "A =\n\n   1.0e+01 *\n\n  Column 1\n\n    0.1000\n    0.0250\n\n  Column 2\n\n   -0.0500\n    0.2000\n")]
    [InlineData("MATLAB mat2str", "ans =\n\n    '[1 -0.5;0.25 2]'\n")]
    [InlineData("MATLAB ss", "  A = \n         x1    x2\n   x1     1  -0.5\n   x2  0.25     2\n ")]
    [InlineData("Octave display", "A =\n\n   1.0000  -0.5000\n   0.2500   2.0000\n")]
    [InlineData("Octave rat", "A =\n\n          1       -1/2\n        1/4          2\n")]
    [InlineData("Octave mat2str", "[1 -0.5;0.25 2]")]
    [InlineData("Octave save", "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 -0.5\n 0.25 2\n\n\n")]
    [InlineData("numpy repr", "array([[ 1.  , -0.5 ],\n       [ 0.25,  2.  ]])")]
    [InlineData("numpy repr, wrapped", "Out[3]: array([[ 1.  ,\n   -0.5 ],\n       [ 0.25,\n  2.  ]], dtype=float32)")]
    [InlineData("Python with its command", ">>> A.tolist()\n[[1.0, -0.5], [0.25, 2.0]]\n>>> ")]
    [InlineData("IPython with its command", "In [3]: A\nOut[3]: \narray([[ 1.  , -0.5 ],\n       [ 0.25,  2.  ]])")]
    [InlineData("pandas display", "      a    b\n0  1.00 -0.5\n1  0.25  2.0")]
    [InlineData("numpy str", "[[ 1.   -0.5 ]\n [ 0.25  2.  ]]")]
    [InlineData("numpy str, wrapped", "[[ 1.\n  -0.5 ]\n [ 0.25\n  2.  ]]")]
    [InlineData("numpy source", "A = np.array([[1, -0.5], [0.25, 2]], dtype=np.float64)")]
    [InlineData(
        "numpy savetxt",
        "# A\n1.000000000000000000e+00 -5.000000000000000000e-01\n2.500000000000000000e-01 2.000000000000000000e+00\n")]
    [InlineData("SymPy", "Matrix([\n[  1, -1/2],\n[Rational(1, 4),    2]])")]
    [InlineData("Maple rows", "Matrix(2, 2, [[1, -.5], [.25, 2]])")]
    [InlineData("Maple flat", "A := Matrix(2, 2, [1, -.5, 250e-3, 2]);")]
    [InlineData("Maple V", "> A:=matrix(2,2,[1,-.5,.25,2]);")]
    [InlineData("Maple V rows", "matrix(2, 2, [[1, -.5], [.25, 2]])")]
    [InlineData("Maple columns, closed on a new line", "<<1,.25>|<-.5,2\n> >")]
    [InlineData("numpy matrix", "matrix([[1, -0.5], [0.25, 2]])")]
    [InlineData("Maple entries", "Matrix(2, 2, {(1, 1) = 1, (1, 2) = -.5, (2, 1) = .25, (2, 2) = 2})")]
    [InlineData(
        "Maple lprint",
        "Matrix(2,2,{(1, 1) = 1, (2, 1) = HFloat(0.25), (1, 2) = -.5, (2, 2) = 2},"
            + "datatype = float[8],storage = rectangular,order = Fortran_order,shape = [])")]
    [InlineData("Maple silenced", "A := Matrix([[1, -.5], [.25, 2]]):")]
    [InlineData("Maple columns", "<<1,.25>|<-.5,2>>")]
    [InlineData("Maple angle rows", "<<1|-.5>,<.25|2>>")]
    [InlineData("Maple semicolons", "<1, -.5; .25, 2>")]
    [InlineData("Mathematica", "{{1, -0.5}, {0.25, 2}}")]
    [InlineData("Mathematica marks", "Out[1]= {{1.`, -0.5`20.}, {2.5`*^-1,\n   2``10}} // MatrixForm")]
    [InlineData("Excel cells", "1\t-0.5\r\n0.25\t2\r\n")]
    [InlineData("Excel constant", "{1,-0.5;0.25,2}")]
    [InlineData("Excel formula", "={1,-0.5;0.25,2}")]
    [InlineData("Excel scientific", "1.00E+00\t-5.00E-01\r\n2.50E-01\t2.00E+00\r\n")]
    [InlineData("Excel in German", "1\t-0,5\r\n0,25\t2\r\n")]
    [InlineData("German CSV", "1;-0,5\r\n0,25;2\r\n")]
    [InlineData("Fortran", " 1.0D+00 -5.0D-01\n 2.5D-01  2.0D+00")]
    [InlineData("no brackets", "1 -0.5; 0.25 2")]
    [InlineData("no brackets, commas", "1, -0.5; 0.25, 2")]
    public void A_matrix_is_read_as_each_tool_prints_it(string dialect, string text) =>
        Assert.Equal((dialect, "[1, -1/2; 1/4, 2]"), (dialect, Read(text)));

    // z^2 - 1.5 z + 0.7 at z = 10.
    [Theory]
    [InlineData("z^2 - 1.5 z + 0.7")]
    [InlineData("1*z^2 - 1.5*z^1 + 0.7")]
    [InlineData("poly1d([ 1. , -1.5,  0.7])")]
    [InlineData("Polynomial([ 0.7, -1.5,  1. ], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')")]
    [InlineData("0.7 - 1.5·x + 1.0·x²")]
    [InlineData("0.7 - 1.5 x + 1.0 x**2")]
    [InlineData("z^2-1.5*z+.7")]
    [InlineData("0.7 - 1.5 z + z^2")]
    [InlineData("z^3 (z^(-1) - 1.5*z^(-2) + 7.`*^-1/z^3)")]
    public void A_polynomial_is_read_as_each_tool_prints_it(string text) => Assert.Equal("[857/10]", Read(text));

    [Theory]
    [InlineData("[1 zeros(1,3) -0.5]", "[1, 0, 0, 0, -0.5]")]
    [InlineData("b =\n\n   1.0e-04 *\n\n    0.0215    0.0860    0.1290", "[2.15e-6, 8.6e-6, 1.29e-5]")]
    [InlineData("   2.1506e-06   8.6023e-06", "[2.1506e-06, 8.6023e-06]")]
    [InlineData("b =\n\n  Columns 1 through 3\n\n   1   2   3\n\n  Columns 4 through 5\n\n   4   5", "[1, 2, 3, 4, 5]")]
    [InlineData("b =\n\n Columns 1 and 2:\n\n   1   2\n\n Column 3:\n\n   3\n", "[1, 2, 3]")]
    [InlineData("ans =\n\nDiagonal Matrix\n\n   1   0\n   0   1\n", "[1, 0; 0, 1]")]
    [InlineData("(s+9.997) (s+2.003)", "109.997 * 102.003")]
    [InlineData("array([ 1. , -0.5], dtype=float32)", "[1, -0.5]")]
    [InlineData("[np.float64(1.0), np.float64(-0.5)]", "[1, -0.5]")]
    [InlineData(
        "[0.00000000e+00 1.00000000e-03 2.00000000e-03 3.00000000e-03\n 4.00000000e-03]",
        "[0, 0.001, 0.002, 0.003, 0.004]")]
    [InlineData("[0.5 +0.j   0.25-0.5j  0.25+0.5j ]", "[0.5, 0.25 - 0.5 j, 0.25 + 0.5 j]")]
    [InlineData("[-1 -2j 2j]", "[-1, -2 j, 2 j]")]
    [InlineData("[(0.5+0.5j), (0.5-0.5j)]", "[0.5 + 0.5 j, 0.5 - 0.5 j]")]
    [InlineData("p =\n\n   0.5000 + 0.2500i\n   0.5000 - 0.2500i\n", "[0.5 + 0.25*i; 0.5 - 0.25*i]")]
    [InlineData(" (5.0e-01+2.5e-01j)\n (5.0e-01-2.5e-01j)\n", "[0.5 + 0.25*j; 0.5 - 0.25*j]")]
    [InlineData("Vector(3, {1 = 5, (3) = .25e-3})", "[5; 0; 0.00025]")]
    [InlineData("Vector[row]([1, 2])", "[1, 2]")]
    [InlineData("{{0.5 z}, {Sqrt[2]}, {E^(-3 s)}}", "[0.5*z; sqrt(2); exp(-3*s)]")]
    [InlineData("F =\n\n   1   2\n   3   4\n\nC =\n\n   5\n   6\n\nB = F C", "[17; 39]")]
    [InlineData("fs = 48000\ntaps\n-0.1\n0.2", "[-0.1; 0.2]")]
    [InlineData("       h\n0  0.500\n1 -0.250", "[0.5; -0.25]")]
    [InlineData("swap\n0 1\n1 0", "[0, 1; 1, 0]")]
    [InlineData(">> K\n+ 1", "4")]
    [InlineData(">> K\n>> ", "3")]
    [InlineData("z =\n\n  0×1 empty double column vector\n", "[]")]
    [InlineData("z = [](0x1)", "[]")]
    public void A_paste_has_the_value_of_its_clean_form(string text, string clean) => Assert.Equal(Read(clean), Read(text));

    [Theory]
    [InlineData("       z + 0.5\n  ⟦-----------------⟧\n  z^2 - 1.5 z + 0.7", "(z + 0.5) / (z^2 - 1.5 z + 0.7)")]
    [InlineData(
        "G =\n\n               12.8\n  ⟦exp(-1*s) * ----------⟧\n            16.7 s + 1\n\nContinuous-time transfer function.",
        "tfdata")]
    [InlineData(
        "          z^-1 + 0.5 z^-2    \n ⟦y1:  -----------------------⟧\n      1 - 1.5 z^-1 + 0.7 z^-2",
        "stacked fraction")]
    [InlineData("alpha\n⟦-----⟧\nbeta + 1", "(alpha) / (beta + 1)")]
    [InlineData("1\n⟦-⟧\ns", "(1) / (s)")]
    [InlineData("   ⟦2⟧\n1 x - 1.5 x + 0.7", "p.coeffs.tolist()")]
    [InlineData("    ⟦3     2⟧\n-1 x + 2 x - 1.5", "Exponents on a line of their own")]
    [InlineData("array([0., 0., 0., ⟦...⟧, 0., 0., 0.], shape=(2000,))", "x.tolist()")]
    [InlineData("[[0. 0.]\n ⟦...⟧\n [0. 0.]]", "left out")]
    [InlineData("[0. 0. 0. ⟦...⟧ 0. 0. 0.]", "left out")]
    [InlineData("⟦{[16.7 1] [21 1]}⟧", "cell array")]
    [InlineData(
        "⟦tf⟧({12.8 –18.9;6.6 –19.4},...\n{[16.7 1] [21 1];[10.9 1] [14.4 1]},...\n'iodelay',[1 3;7 3])",
        "[TransferFunction(")]
    [InlineData("⟦idpoly⟧([1 -1.5 0.7], [0 1 0.5], [1 -1 0.2])", "[DifferenceEquations(")]
    [InlineData("sos = ⟦signal.butter⟧(4, 0.1, output='sos')", "tolist()")]
    [InlineData("⟦Polynomial([1., 2.], domain=[0., 9.], window=[-1., 1.], symbol='x')⟧", "convert()")]
    [InlineData("⟦poly1d([1, 2], True)⟧", "plain list")]
    [InlineData("⟦Matrix(2, 2, {(1, 2) = 1}, shape = [symmetric])⟧", "plain list")]
    [InlineData("⟦matrix(2, 2)⟧", "plain list")]
    [InlineData("⟦b = 0.1⟧\n-0.2\n0.3", "could be the first row")]
    [InlineData("[⟦1.0e-04 *⟧\n 0.0215 0.0860]", "Put it before the bracket")]
    [InlineData("⟦b = 1/2⟧\n1/4", "could be the first row")]
    [InlineData("[1⟦\u202F⟧234 5]", "U+202F")]
    [InlineData("{0.1234⟦\\⟧\n5678}", "split over two lines")]
    [InlineData("    2\n   z\n⟦────────⟧\n 2\nz  - 0.5", "as in (z + 1) / (z^2 - 0.5)")]
    [InlineData("# name: r\n# type: ⟦double_range⟧\n# base, limit, increment\n0 1 0.25\n", "mat2str(full(x), 17)")]
    [InlineData("# name: D\r\n# type: ⟦diagonal matrix⟧\r\n# rows: 2\r\n# columns: 2\r\n2\r\n3\r\n", "table of its entries")]
    [InlineData("# name: b\n# type: matrix\n 1 2\n\n# name: ⟦a⟧\n# type: matrix\n 1 3\n", "second variable")]
    [InlineData("a    b\n⟦0⟧  1.00 -0.5\n1  0.25  2.0", "could number the rows")]
    [InlineData("      ⟦0    1⟧\n0  1.00 -0.5\n1  0.25  2.0", "index=False")]
    public void What_cannot_be_read_safely_is_refused_with_advice(string marked, string advice) => Refuses(marked, advice);

    [Fact]
    public void A_display_that_is_cut_short_is_refused() =>
        Refuses("b = 1×51\n  ⟦0.1 0.2 0.3⟧\n", "shows 1×3 entries of a 1×51 matrix", NotationFault.Size);

    [Fact]
    public void A_display_with_columns_missing_is_refused() =>
        Refuses("  Columns 1 through 2\n 1 2\n  ⟦Columns 5 through 6⟧\n 5 6", "Copy the whole display", NotationFault.Size);
}
