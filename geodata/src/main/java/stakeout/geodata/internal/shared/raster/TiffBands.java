package stakeout.geodata.internal.shared.raster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What GDAL's metadata say of a GeoTIFF's bands. The arrays have an entry for every band. */
record TiffBands(List<RasterFile.Band> all, double[] scales, double[] offsets) {
  private static final Pattern ITEM =
      Pattern.compile("sample=\"(\\d{1,5})\" role=\"(scale|offset|description)\">([^<]+)<");

  static TiffBands of(TiffTags tags) {
    int count = tags.integer(TiffTags.BANDS, 1) & 0xffff;
    Map<String, String> items = new HashMap<>();
    Matcher item = ITEM.matcher(tags.text(TiffTags.GDAL_METADATA));
    while (item.find()) {
      items.putIfAbsent(item.group(2) + item.group(1), item.group(3));
    }
    double[] extra = tags.numbers(TiffTags.EXTRA_SAMPLES);
    List<RasterFile.Band> all = new ArrayList<>();
    double[] scales = new double[count];
    double[] offsets = new double[count];
    for (int band = 0; band < count; band++) {
      int beyond = band - (count - extra.length);
      String name = items.getOrDefault("description" + band, "").replaceAll("&(amp;)?#?\\w+;", " ");
      all.add(
          new RasterFile.Band(
              band + 1, name.strip(), band > 0 && beyond >= 0 && extra[beyond] != 0));
      scales[band] = Double.parseDouble(items.getOrDefault("scale" + band, "1"));
      offsets[band] = Double.parseDouble(items.getOrDefault("offset" + band, "0"));
    }
    return new TiffBands(List.copyOf(all), scales, offsets);
  }
}
