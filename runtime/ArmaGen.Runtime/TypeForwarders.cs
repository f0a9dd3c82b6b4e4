using System.Runtime.CompilerServices;
using ArmaGen;
using ArmaGen.Kernels;

// Libraries that were compiled with 0.1.0 look for these types here. ArmaGen.Core lists their members.
#pragma warning disable RS0016
[assembly: TypeForwardedTo(typeof(ArmaSystemAttribute))]
[assembly: TypeForwardedTo(typeof(Boundary))]
[assembly: TypeForwardedTo(typeof(DifferenceEquationsAttribute))]
[assembly: TypeForwardedTo(typeof(Discretization))]
[assembly: TypeForwardedTo(typeof(FilterCoefficientsAttribute))]
[assembly: TypeForwardedTo(typeof(ISimulator<>))]
[assembly: TypeForwardedTo(typeof(ImpulseResponseAttribute))]
[assembly: TypeForwardedTo(typeof(DelayLine<>))]
[assembly: TypeForwardedTo(typeof(DelayLines))]
[assembly: TypeForwardedTo(typeof(ExponentialDifferences))]
[assembly: TypeForwardedTo(typeof(Frames))]
[assembly: TypeForwardedTo(typeof(Lanes))]
[assembly: TypeForwardedTo(typeof(MatrixExponential))]
[assembly: TypeForwardedTo(typeof(PastSamples))]
[assembly: TypeForwardedTo(typeof(PolePlace))]
[assembly: TypeForwardedTo(typeof(PortableMath))]
[assembly: TypeForwardedTo(typeof(Refusals))]
[assembly: TypeForwardedTo(typeof(StateValues))]
[assembly: TypeForwardedTo(typeof(Subnormals))]
[assembly: TypeForwardedTo(typeof(Taps))]
[assembly: TypeForwardedTo(typeof(UnitCircle))]
[assembly: TypeForwardedTo(typeof(SampleType))]
[assembly: TypeForwardedTo(typeof(SecondOrderSectionsAttribute))]
[assembly: TypeForwardedTo(typeof(StateSpaceAttribute))]
[assembly: TypeForwardedTo(typeof(SystemAttribute))]
[assembly: TypeForwardedTo(typeof(TransferFunctionAttribute))]
[assembly: TypeForwardedTo(typeof(ZeroPoleGainAttribute))]
#if NET
[assembly: TypeForwardedTo(typeof(BlockLift<>))]
[assembly: TypeForwardedTo(typeof(ILaneKernel<>))]
[assembly: TypeForwardedTo(typeof(LinearStep))]
#endif
