namespace ArmaGen.Generator.Code;

/// <summary>A statement of generated code.</summary>
internal abstract record Instruction;

internal sealed record Declare(Variable Variable, Expression? Value) : Instruction;

internal sealed record Assign(Expression Target, Expression Value) : Instruction;

internal sealed record Evaluate(Expression Call) : Instruction;

internal sealed record If(Expression Condition, List<Instruction> Then, List<Instruction> Otherwise) : Instruction;

internal sealed record Loop(Declare? Start, Expression Condition, Assign? Next, List<Instruction> Body) : Instruction;

internal sealed record Return(Expression Value) : Instruction;

/// <summary>Leaves the innermost loop.</summary>
internal sealed record Break : Instruction;

internal sealed record Throw(Expression Exception) : Instruction;

/// <summary>A comment, or without text an empty line.</summary>
internal sealed record Comment(string? Text) : Instruction;
