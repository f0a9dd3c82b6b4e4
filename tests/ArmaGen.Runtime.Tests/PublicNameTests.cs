using ArmaGen.Numerics;

namespace ArmaGen.Runtime.Tests;

public class PublicNameTests
{
    [Theory]
    [InlineData(typeof(SampleType))]
    [InlineData(typeof(ArmaModel))]
    [InlineData(typeof(FourierInverse))]
    public void No_type_shares_its_name_with_one_of_MathNet_so_that_a_file_can_import_both(Type inPackage) =>
        Assert.Empty(NamesBeside(inPackage).Intersect(NamesBeside(typeof(MathNet.Numerics.Polynomial))));

    private static IEnumerable<string> NamesBeside(Type type) =>
        type.Assembly.GetExportedTypes().Where(other => !other.IsNested).Select(other => other.Name.Split('`')[0]);
}
