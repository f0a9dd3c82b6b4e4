using System.Numerics;

namespace ArmaGen.Algebra;

/// <summary>Turns coefficients modulo primes back into polynomials over the Gaussian integers.</summary>
/// <param name="grid">The monomials.</param>
/// <param name="images">The values of the polynomials.</param>
/// <param name="isComplex">Whether each prime has two images, for i and −i.</param>
internal sealed class Interpolator(Grid grid, GridImage[] images, bool isComplex)
{
    private readonly ChineseRemainder _remainder =
        new(images.Where((_, index) => !isComplex || index % 2 == 0).Select(image => image.Point.Field));

    // Made on first use and shared by all the polynomials. Threads that race write equal values.
    private readonly Monomial[] _monomials = new Monomial[grid.Count];

    public MultivariatePolynomial Polynomial(int output)
    {
        ulong[][] rows = [.. images.Select(image => image.Interpolate(output))];
        int count = 0;
        for (int index = 0; index < grid.Count; index++)
        {
            count += IsZero(rows, index) ? 0 : 1;
        }

        var terms = new (Monomial, ComplexRational)[count];
        ulong[] residues = new ulong[isComplex ? rows.Length / 2 : rows.Length];
        for (int index = 0; count > 0; index++)
        {
            if (!IsZero(rows, index))
            {
                if (_monomials[index].IsOne)
                {
                    _monomials[index] = grid.MonomialAt(index);
                }

                terms[--count] = (_monomials[index], isComplex
                    ? GaussianInteger(rows, index, residues)
                    : (Rational)Integer(rows, index, residues));
            }
        }

        return new(terms) { IsKnownIntegral = true };
    }

    private static bool IsZero(ulong[][] rows, int index)
    {
        foreach (ulong[] row in rows)
        {
            if (row[index] != 0)
            {
                return false;
            }
        }

        return true;
    }

    private BigInteger Integer(ulong[][] rows, int index, ulong[] residues)
    {
        for (int prime = 0; prime < residues.Length; prime++)
        {
            residues[prime] = rows[prime][index];
        }

        return _remainder.Combine(residues);
    }

    // The images of a + bi are u = a + bι and v = a − bι, so a = (u + v)/2 and b = ι(v − u)/2.
    private ComplexRational GaussianInteger(ulong[][] rows, int index, ulong[] residues)
    {
        BigInteger Part(bool imaginary)
        {
            for (int prime = 0; prime < residues.Length; prime++)
            {
                RandomPoint point = images[2 * prime].Point;
                (PrimeField field, ulong u, ulong v) = (point.Field, rows[2 * prime][index], rows[(2 * prime) + 1][index]);
                ulong twice = imaginary ? field.Multiply(point.ImaginaryUnit, field.Subtract(v, u)) : field.Add(u, v);
                residues[prime] = (twice + (twice % 2 * field.Prime)) / 2;
            }

            return _remainder.Combine(residues);
        }

        return new(Part(imaginary: false), Part(imaginary: true));
    }
}
