using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Tests.Hosting;

public class BoundedCacheTests
{
    private readonly BoundedCache<int, string> _cache = new(10);

    [Fact]
    public void The_least_recently_used_entry_goes_first()
    {
        _cache.Add(1, "one", 4);
        _cache.Add(2, "two", 4);
        _cache.Find(1);

        _cache.Add(3, "three", 4);

        Assert.Equal(("one", null, "three"), (_cache.Find(1), _cache.Find(2), _cache.Find(3)));
    }

    [Fact]
    public void An_oversized_entry_stays_until_the_next_comes()
    {
        _cache.Add(1, "large", 11);
        Assert.Equal("large", _cache.Find(1));

        _cache.Add(2, "small", 1);
        Assert.Null(_cache.Find(1));
    }

    [Fact]
    public void A_key_added_twice_counts_once()
    {
        _cache.Add(1, "one", 5);
        _cache.Add(2, "two", 5);

        _cache.Add(2, "again", 5);

        Assert.Equal(("one", "two"), (_cache.Find(1), _cache.Find(2)));
    }
}
