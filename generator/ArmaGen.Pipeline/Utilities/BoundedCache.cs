namespace ArmaGen.Generator.Utilities;

/// <summary>
/// A thread-safe map that forgets the least recently used entries once their sizes add up to more than its capacity.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity)
    where TKey : notnull
    where TValue : class
{
    private readonly Dictionary<TKey, LinkedListNode<Entry>> _nodes = [];
    private readonly LinkedList<Entry> _newestFirst = new();
    private long _size;

    public TValue? Find(TKey key)
    {
        lock (_nodes)
        {
            if (!_nodes.TryGetValue(key, out LinkedListNode<Entry>? node))
            {
                return null;
            }

            _newestFirst.Remove(node);
            _newestFirst.AddFirst(node);
            return node.Value.Value;
        }
    }

    /// <summary>Keeps the value unless the key has one. The newest entry stays even if it alone is too large.</summary>
    public void Add(TKey key, TValue value, long size)
    {
        lock (_nodes)
        {
            if (_nodes.ContainsKey(key))
            {
                return;
            }

            _nodes.Add(key, _newestFirst.AddFirst(new Entry(key, value, size)));
            _size += size;
            while (_size > capacity && _newestFirst.Count > 1)
            {
                Entry oldest = _newestFirst.Last.Value;
                _newestFirst.RemoveLast();
                _nodes.Remove(oldest.Key);
                _size -= oldest.Size;
            }
        }
    }

    private readonly record struct Entry(TKey Key, TValue Value, long Size);
}
