namespace ArmaGen.Generator.Code;

/// <summary>Collects members and their statements. Disposing what a method returns closes the block that it opened.</summary>
internal sealed class CodeBuilder
{
    private readonly Stack<List<Instruction>> _open = new();

    public List<Member> Members { get; } = [];

    /// <summary>Opens the body of a member, which may happen while another is open.</summary>
    public IDisposable Define(Member member, List<Member>? owner = null)
    {
        List<Instruction> body = [];
        (owner ?? Members).Add(member with { Body = body });
        return Open(body);
    }

    public IReadOnlyList<Instruction> Record(Action write)
    {
        List<Instruction> body = [];
        using IDisposable block = Open(body);
        write();
        return body;
    }

    public void Add(Instruction instruction) => _open.Peek().Add(instruction);

    public void AddRange(IEnumerable<Instruction> instructions) => instructions.ToList().ForEach(Add);

    public Variable Declare(Variable variable, Expression? value)
    {
        Add(new Declare(variable, value));
        return variable;
    }

    public Variable Declare(string name, Expression value) => Declare(new Variable(name, value.Type), value);

    public void Assign(Expression target, Expression value) => Add(new Assign(target, value));

    public void Assign(IEnumerable<Expression> targets, IEnumerable<Expression> values) =>
        AddRange(targets.Zip(values, (target, value) => new Assign(target, value)));

    /// <summary>Gives each variable the value of the one before it.</summary>
    public void Shift(IReadOnlyList<Expression> newestFirst) =>
        Assign(newestFirst.Skip(1).Reverse(), newestFirst.Reverse().Skip(1));

    /// <summary>Calls a method of an object that returns nothing.</summary>
    public void Invoke(Expression owner, string name, params Expression[] arguments) =>
        Evaluate(owner.Invoke(name, Types.Void, arguments));

    /// <summary>Calls such a method of <c>ArmaGen.Kernels</c>.</summary>
    public void CallRuntime(string path, params Expression[] arguments) =>
        Evaluate(Expressions.RuntimeCall(path, Types.Void, arguments));

    public void Evaluate(Expression call) => Add(new Evaluate(call));

    public void Return(Expression value) => Add(new Return(value));

    public void Comment(string text) => Add(new Comment(text));

    public void Blank() => Add(new Comment(null));

    public void If(Expression condition, params Instruction[] then) => Add(new If(condition, [.. then], []));

    public IDisposable When(Expression condition) => Open(new If(condition, [], []), test => test.Then);

    /// <summary>Opens the other branch of the <see cref="When"/> that has just closed.</summary>
    public IDisposable Otherwise() => Open(((If)_open.Peek()[^1]).Otherwise);

    public IDisposable While(Expression condition) => Open(new Loop(null, condition, null, []), loop => loop.Body);

    /// <summary>Opens a loop, which declares its counter if it is given a start.</summary>
    public IDisposable For(Variable counter, Expression? start, Expression condition, Expression? step = null) => Open(
        new Loop(start is null ? null : new(counter, start), condition, new(counter, counter + (step ?? 1)), []),
        loop => loop.Body);

    private Block Open<T>(T instruction, Func<T, List<Instruction>> body)
        where T : Instruction
    {
        Add(instruction);
        return Open(body(instruction));
    }

    private Block Open(List<Instruction> body)
    {
        _open.Push(body);
        return new(_open);
    }

    private sealed class Block(Stack<List<Instruction>> open) : IDisposable
    {
        public void Dispose() => open.Pop();
    }
}
