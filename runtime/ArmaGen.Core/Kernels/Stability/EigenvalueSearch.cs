namespace ArmaGen.Kernels;

/// <summary>
/// Finds the outermost eigenvalue of a matrix, which it overwrites, by QR iteration with double shifts (Francis, "The QR
/// transformation", 1961).
/// </summary>
internal ref struct EigenvalueSearch(Span<double> matrix, int size)
{
    private const double Negligible = 1.0 / (1L << 52);
    private const int MostStepsPerEigenvalue = 300;

    private readonly Span<double> _matrix = matrix;

    // The rows and columns that are being worked on.
    private int _first;
    private int _last = size - 1;

    /// <summary>How far the balanced matrix is from the identity, once <see cref="Outermost"/> has run.</summary>
    public double Coupling { get; private set; }

    private readonly ref double this[int row, int column] => ref _matrix[(row * size) + column];

    /// <summary>The eigenvalue of largest modulus, or NaN if an entry is not finite or the iteration does not settle.</summary>
    /// <param name="scratch">Space for a value per row.</param>
    public (double Re, double Im) Outermost(Span<double> scratch)
    {
        if (!Binary64.IsFinite(SquareMatrix.Norm(_matrix, size) * size))
        {
            return (double.NaN, 0);
        }

        SquareMatrix.Balance(_matrix, scratch[..size], enough: 1e-12);
        for (int index = 0; index < size * size; index++)
        {
            Coupling = Math.Max(Coupling, Math.Abs(_matrix[index] - (index % (size + 1) == 0 ? 1 : 0)));
        }

        RestoreHessenbergForm();
        double noise = Negligible * SquareMatrix.Norm(_matrix, size);
        (double Re, double Im) largest = (0, 0);
        for (int steps = 1; _last >= 0; steps++)
        {
            _first = _last;
            while (_first > 0 && Math.Abs(this[_first, _first - 1]) > noise)
            {
                _first--;
            }

            if (_last - _first < 2)
            {
                (double, double) found = _first == _last ? (this[_last, _last], 0) : LargerOfLastTwo();
                largest = Modulus(found) <= Modulus(largest) || double.IsNaN(largest.Re) ? largest : found;
                (_last, steps) = (_first - 1, 0);
            }
            else if (steps > MostStepsPerEigenvalue)
            {
                return (double.NaN, 0);
            }
            else
            {
                Step(isStuck: steps % 10 == 0);
            }
        }

        return largest;
    }

    public static double Modulus((double Re, double Im) value) => Math.Sqrt((value.Re * value.Re) + (value.Im * value.Im));

    private readonly (double Re, double Im) LargerOfLastTwo()
    {
        double mean = (this[_first, _first] + this[_last, _last]) / 2;
        double half = (this[_first, _first] - this[_last, _last]) / 2;
        double discriminant = (half * half) + (this[_first, _last] * this[_last, _first]);
        double root = Math.Sqrt(Math.Abs(discriminant));
        return discriminant < 0 ? (mean, root) : (mean < 0 ? mean - root : mean + root, 0);
    }

    private readonly void Step(bool isStuck)
    {
        // The shifts are the roots of (x − a)(x − d) − coupling. Differences from them keep the digits of a tight cluster.
        (double a, double d) = (this[_last - 1, _last - 1], this[_last, _last]);
        double coupling = this[_last - 1, _last] * this[_last, _last - 1];
        if (isStuck)
        {
            double nudge = Math.Abs(this[_last, _last - 1]) + Math.Abs(this[_last - 1, _last - 2]);
            (a, d, coupling) = (d + (0.7 * nudge), d + (0.7 * nudge), -0.4 * nudge * nudge);
        }

        (int top, int next) = (_first, _first + 1);
        double x = ((this[top, top] - a) * (this[top, top] - d)) - coupling + (this[top, next] * this[next, top]);
        double y = this[next, top] * (this[top, top] - a + (this[next, next] - d));
        double z = this[next, top] * this[next + 1, next];
        Rotate(top, x, Rotate(next, y, z));
        RestoreHessenbergForm();
    }

    private readonly void RestoreHessenbergForm()
    {
        for (int column = _first; column < _last - 1; column++)
        {
            for (int row = _last; row > column + 1; row--)
            {
                Rotate(row - 1, this[row - 1, column], this[row, column]);
                this[row, column] = 0;
            }
        }
    }

    /// <summary>
    /// Applies, in the plane of an index and the next, the similarity that turns (x, y) into (r, 0). Returns r.
    /// </summary>
    private readonly double Rotate(int index, double x, double y)
    {
        if (y == 0)
        {
            return x;
        }

        double scale = Math.Abs(x) + Math.Abs(y);
        (x, y) = (x / scale, y / scale);
        double length = Math.Sqrt((x * x) + (y * y));
        (double cos, double sin) = (x / length, y / length);
        for (int k = _first; k <= _last; k++)
        {
            Turn(ref this[index, k], ref this[index + 1, k], cos, sin);
        }

        for (int k = _first; k <= _last; k++)
        {
            Turn(ref this[k, index], ref this[k, index + 1], cos, sin);
        }

        return scale * length;
    }

    private static void Turn(ref double x, ref double y, double cos, double sin) =>
        (x, y) = ((cos * x) + (sin * y), (cos * y) - (sin * x));
}
