using System.Collections.Immutable;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace ArmaGen.Generator.Analyzers;

/// <summary>
/// ARMA201: a call changes a copy of a struct simulator that C# made silently, so the filter seems to have no memory.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class HiddenCopyAnalyzer : DiagnosticAnalyzer
{
    private static readonly HashSet<string> Mutators =
        ["Step", "Process", "Reset", "Settle", "Resume", "SetState", "RestoreState", "Tune", "TryTune", "TuneChannel"];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.Of(Rule.HiddenCopy));

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call is not { Instance: { } instance, TargetMethod.IsReadOnly: false } || !Mutators.Contains(call.TargetMethod.Name))
        {
            return;
        }

        ITypeSymbol? type = instance is IConversionOperation { Type.IsReferenceType: true } boxing
            ? boxing.Operand.Type
            : instance.Type;
        if (IsStatefulStruct(type) && FindCopy(instance, context.ContainingSymbol) is { } copy)
        {
            Location location = (instance is IConditionalAccessInstanceOperation ? call : instance).Syntax.GetLocation();
            string message = $"{copy.Cause}, so '{call.TargetMethod.Name}' changes a copy and the state is lost. "
                + $"{copy.Advice}, or make '{type!.Name}' a class.";
            context.ReportDiagnostic(Diagnostic.Create(
                Descriptors.Of(Rule.HiddenCopy), location, copy.Field?.Locations.Where(place => place.IsInSource), message));
        }
    }

    private static bool IsStatefulStruct(ITypeSymbol? type) => type is { IsValueType: true }
        && SystemAttributes.First(type) is not null
        && type.GetMembers().Any(member => member is IFieldSymbol { IsStatic: false });

    // A method's result is left alone: stepping what Copy() or a factory returns is what the user meant.
    private static Copy? FindCopy(IOperation? value, ISymbol user) => value switch
    {
        IFieldReferenceOperation { Field.IsReadOnly: true } reference when !IsBeingConstructed(reference, user) =>
            new(
                $"'{reference.Field.Name}' is readonly",
                "Remove 'readonly'",
                reference.Field.ContainingType.IsReadOnly ? null : reference.Field),
        IFieldReferenceOperation { Instance: { Type.IsValueType: true } outer } => FindCopy(outer, user),
        IInstanceReferenceOperation { Parent: IFieldReferenceOperation }
            when user is IMethodSymbol { IsReadOnly: true, IsInitOnly: false } =>
            new($"'{user.Name}' is a readonly member", "Remove 'readonly'"),
        IParameterReferenceOperation { Parameter: { RefKind: not (RefKind.None or RefKind.Ref or RefKind.Out) } parameter } =>
            new($"'{parameter.Name}' is passed read-only", "Pass it by 'ref'"),
        ILocalReferenceOperation { Local: { RefKind: RefKind.RefReadOnly } local } =>
            new($"'{local.Name}' is a readonly reference", "Declare it 'ref'"),
        ILocalReferenceOperation { Local: { RefKind: RefKind.None } local } when IsLoopVariable(local) =>
            new($"'{local.Name}' is a foreach variable", "Index an array or a span"),
        IPropertyReferenceOperation { Property: { ReturnsByRef: false, IsIndexer: true } property } =>
            new($"The indexer of '{property.ContainingType.Name}' gives no writable element", "Use an array or a Span"),
        IPropertyReferenceOperation { Property: { ReturnsByRef: false } property } =>
            new($"'{property.Name}' is a property", "Use a field"),
        IInvocationOperation { TargetMethod: { ReturnsByRefReadonly: true } method } =>
            new($"'{method.Name}' returns a readonly reference", "Return it by 'ref'"),
        IConversionOperation { Operand: not (IObjectCreationOperation or IInvocationOperation), Conversion.IsIdentity: false } =>
            new("This cast copies the struct", "Call it on the variable itself"),
        IConditionalAccessInstanceOperation => new("'?.' unwraps a nullable struct", "Use a field that is not nullable"),
        _ => null,
    };

    // A readonly field is a writable variable in its own type's constructor, though not in a lambda there.
    private static bool IsBeingConstructed(IFieldReferenceOperation reference, ISymbol user)
    {
        for (IOperation? outer = reference; outer is not null; outer = outer.Parent)
        {
            if (outer is IAnonymousFunctionOperation or ILocalFunctionOperation)
            {
                return false;
            }
        }

        bool constructs = user is IFieldSymbol
            or IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor }
            or IMethodSymbol { IsInitOnly: true };
        return constructs
            && user.IsStatic == reference.Field.IsStatic
            && reference.Instance is null or IInstanceReferenceOperation
            && SymbolEqualityComparer.Default.Equals(user.ContainingType, reference.Field.ContainingType);
    }

    private static bool IsLoopVariable(ILocalSymbol local) => local.DeclaringSyntaxReferences is [var reference]
        && reference.GetSyntax().FirstAncestorOrSelf<StatementSyntax>() is CommonForEachStatementSyntax loop
        && !loop.Expression.Span.Contains(reference.Span);

    private sealed record Copy(string Cause, string Advice, IFieldSymbol? Field = null);
}
