using System.Runtime.InteropServices;

namespace ArmaGen.Benchmarks.Kernels;

/// <summary>The hand-written loop in C, compiled for this processor and loaded into this process.</summary>
internal static class NativeLoop
{
    private delegate void Loop(ref byte u, ref byte y, int frames, int call);

    /// <summary>A function of (u, y, frames, frames a call); null where there is no gcc.</summary>
    public static Action<T[], T[], int, int>? Create<T>(Workload workload)
        where T : unmanaged
    {
        using NativeProgram library = new("gcc", "loop.c", ContestSource.C(workload), "-O3", "-march=native", "-shared", "-fPIC");
        if (!library.IsAvailable)
        {
            return null;
        }

        nint export = NativeLibrary.GetExport(NativeLibrary.Load(library.Executable), "run");
        Loop loop = Marshal.GetDelegateForFunctionPointer<Loop>(export);
        return (u, y, frames, call) =>
            loop(ref MemoryMarshal.AsBytes(u.AsSpan())[0], ref MemoryMarshal.AsBytes(y.AsSpan())[0], frames, call);
    }
}
