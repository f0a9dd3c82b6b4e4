namespace Unity.Burst;

/// <summary>
/// Has Unity's Burst compiler, which knows it by name, leave out the calls of a method. Burst can throw only a new exception with
/// a literal message. So a check calls such a method to throw the full one, and then throws a plain one that only Burst reaches.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BurstDiscardAttribute : Attribute;
