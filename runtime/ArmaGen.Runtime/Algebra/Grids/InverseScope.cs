namespace ArmaGen.Algebra;

/// <summary>Applies a caller's <see cref="InverseOptions"/> to all the exact algebra of the current thread.</summary>
internal sealed class InverseScope
{
    // Waking another thread takes some tens of microseconds.
    private const double LeastParallelCost = 150_000;

    private static readonly InverseOptions Defaults = new();

    [ThreadStatic]
    private static InverseScope? t_current;

    private readonly InverseOptions _options;
    private double _reported;

    private InverseScope(InverseOptions options) => _options = options;

    public static long MaxBytes => Options.MaxBytes;

#if ARMAGEN_GENERATOR
    private static int Processors => 1;
#else
    private static int Processors => Environment.ProcessorCount;
#endif

    private static InverseOptions Options => t_current?._options ?? Defaults;

    /// <summary>Does the work under the options, and hands it the method that they ask for.</summary>
    public static T Run<T>(InverseOptions? options, Func<InverseMethod, T> work)
    {
        if (options is null)
        {
            return work(InverseMethod.Automatic);
        }

        if (options is { MaxThreads: < 1 } or { MaxBytes: < 1 } or { Method: < 0 or > InverseMethod.PolynomialPartitioning })
        {
            throw new ArgumentException("MaxThreads and MaxBytes must be positive, and Method a named one.", nameof(options));
        }

        InverseScope? outer = t_current;
        using WorkBudget cancellation = WorkBudget.Enter(long.MaxValue, options.CancellationToken);
        try
        {
            t_current = new(options);
            WorkBudget.Charge(0);
            T result = work(options.Method);
            options.Progress?.Report(1);
            return result;
        }
        finally
        {
            t_current = outer;
        }
    }

    public static LimitExceededException TooLarge(double bytes) => new(
        FormattableString.Invariant($"The result could take {bytes:0.#e0} bytes, past the limit of {MaxBytes:N0}. ")
        + "Raise InverseOptions.MaxBytes, or put values in place of some variables first.");

    /// <summary>Tells the caller how far the main step is. On any thread but the caller's it does nothing.</summary>
    public static void Report(double fraction)
    {
        // The rest is left for cancelling common factors.
        fraction *= 0.95;
        if (t_current is { _options.Progress: { } progress } current && fraction >= current._reported + 0.01)
        {
            current._reported = fraction;
            progress.Report(fraction);
        }
    }

    /// <summary>Runs independent steps, on several threads if their total cost repays that. The generator never does.</summary>
    public static void For(int count, double cost, Action<int> step)
    {
        int next = -1;
        void Work()
        {
            try
            {
                // The caller's thread works too, and it is the one that notices cancellation.
                for (int index; (index = Interlocked.Increment(ref next)) < count; WorkBudget.Charge(0))
                {
                    step(index);
                }
            }
            finally
            {
                Volatile.Write(ref next, count);
            }
        }

        int threads = cost < LeastParallelCost ? 1 : Math.Min(count, Math.Min(Options.MaxThreads, Processors));
        if (threads <= 1)
        {
            Work();
            return;
        }

        try
        {
            Parallel.For(0, threads, _ => Work());
        }
        catch (AggregateException error)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(error.InnerExceptions[0]).Throw();
        }
    }
}
