namespace ArmaGen.Sweep.Tests.Reference;

/// <summary>The members of <c>Discretization</c>.</summary>
internal enum Method
{
    None,
    ZeroOrderHold,
    Tustin,
    BackwardEuler,
    ForwardEuler,
}

/// <summary>A state space, discrete or continuous, and the textbook formulas that sample it.</summary>
internal sealed record StateModel(QuadMatrix A, QuadMatrix B, QuadMatrix C, QuadMatrix D)
{
    private int Order => A.Rows;

    public StateModel Then(StateModel next) => new(
        A.Beside(QuadMatrix.Zeros(Order, next.Order)).Above((next.B * C).Beside(next.A)),
        B.Above(next.B * D),
        (next.D * C).Beside(next.C),
        next.D * D);

    public StateModel Plus(StateModel other) => new(
        A.Beside(QuadMatrix.Zeros(Order, other.Order)).Above(QuadMatrix.Zeros(other.Order, Order).Beside(other.A)),
        B.Above(other.B),
        C.Beside(other.C),
        D + other.D);

    /// <summary>Adds its states and outputs to a network, and gives the outputs.</summary>
    /// <param name="network">The network.</param>
    /// <param name="inputs">The signals that drive it.</param>
    /// <param name="method">How it is sampled.</param>
    /// <param name="step">The time between frames.</param>
    /// <param name="late">The fraction of a frame by which a held input is late.</param>
    public int[] AddTo(Network network, int[] inputs, Method method, Quad step, double late = 0)
    {
        (QuadMatrix transition, QuadMatrix present, QuadMatrix past) = Sample(method, step, late);
        int[] states = [.. Enumerable.Range(network.Next, Order)];
        network.States.AddRange(states);
        for (int row = 0; row < Order; row++)
        {
            network.Add(
                [.. Terms(transition, row, states, 1), .. Terms(present, row, inputs, 0), .. Terms(past, row, inputs, 1)]);
        }

        // An implicit method computes the state of this frame, and the others that of the next.
        int age = method is Method.Tustin or Method.BackwardEuler ? 0 : 1;
        return
        [
            .. Enumerable.Range(0, C.Rows)
                .Select(row => network.Add([.. Terms(C, row, states, age), .. Terms(D, row, inputs, late > 0 ? 1 : 0)])),
        ];
    }

    private static IEnumerable<Term> Terms(QuadMatrix weights, int row, int[] sources, int delay) =>
        sources.Select((source, column) => new Term(weights[row, column], source, delay));

    // The weights of the last state, of the present input and of the last input.
    private (QuadMatrix, QuadMatrix, QuadMatrix) Sample(Method method, Quad step, double late)
    {
        (QuadMatrix one, QuadMatrix none) = (QuadMatrix.Identity(Order), QuadMatrix.Zeros(Order, B.Columns));
        switch (method)
        {
            case Method.ZeroOrderHold:
                (QuadMatrix transition, QuadMatrix whole) = Hold(step);
                QuadMatrix present = late > 0 ? Hold((1 - late) * step).Input : whole;
                return (transition, present, whole - present);
            case Method.Tustin:
                QuadMatrix left = one - (0.5 * step * A), half = left.Solve(0.5 * step * B);
                return (left.Solve(one + (0.5 * step * A)), half, half);
            case Method.BackwardEuler:
                QuadMatrix inverse = (one - (step * A)).Solve(one);
                return (inverse, inverse * (step * B), none);
            case Method.ForwardEuler:
                return (one + (step * A), step * B, none);
            default:
                return (A, B, none);
        }
    }

    private (QuadMatrix Transition, QuadMatrix Input) Hold(Quad time)
    {
        QuadMatrix change = (time * A.Beside(B).Above(QuadMatrix.Zeros(B.Columns, Order + B.Columns))).ExpM1();
        return (new(Order, Order, (i, j) => change[i, j] + (i == j ? 1 : 0)),
            new(Order, B.Columns, (i, j) => change[i, Order + j]));
    }
}
