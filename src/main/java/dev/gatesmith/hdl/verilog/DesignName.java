package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.lower.Bits;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * The name of a module with overridden parameters, such as {@code blk_W8_N2}.
 *
 * @param key spells the values out in full, so that it is equal only where they are
 */
record DesignName(String text, String key) {
  private static final int MAX_VALUE_LENGTH = 32;
  private static final int MAX_NAME_LENGTH = 200;
  private static final int DIGEST_BYTES = 8;

  /**
   * An overridden parameter.
   *
   * @param hasFixedType whether its declaration settles its type, which the name then need not show
   */
  record Setting(String name, Value value, boolean hasFixedType) {}

  static DesignName of(String module, List<Setting> settings) {
    var text = new StringBuilder(module);
    var key = new StringBuilder(module);
    for (Setting setting : settings) {
      String value = spell(setting);
      key.append(' ').append(setting.name()).append(' ').append(value);
      text.append('_');
      for (char c : setting.name().toCharArray()) {
        text.append(Character.isLetterOrDigit(c) ? c : '_');
      }
      // A1 = 2 and A = 12 must differ.
      text.append(Character.isDigit(text.charAt(text.length() - 1)) ? "_" : "");
      text.append(value.length() > MAX_VALUE_LENGTH ? "_" + digest(value) : value);
    }
    String name = text.toString();
    boolean isLong = !settings.isEmpty() && name.length() > MAX_NAME_LENGTH;
    return new DesignName(isLong ? module + "_" + digest(key.toString()) : name, key.toString());
  }

  private static String spell(Setting setting) {
    Type type = setting.value().type();
    int[] bits = setting.value().bits();
    if (type.isReal()) {
      return Double.toString(Reals.value(bits)).replace('.', 'p').replace('-', 'n');
    }
    String size = type.width() + (type.isSigned() ? "s" : "");
    if (!Bits.isKnown(bits)) {
      var digits = new StringBuilder();
      for (int bit : bits) {
        digits.append(bit == Bits.HIGH_Z ? 'z' : "01x".charAt(bit));
      }
      return size + "b" + digits.reverse();
    }
    if (setting.hasFixedType() || (type.isSigned() && type.width() == Type.INTEGER.width())) {
      return Bits.value(bits, type.isSigned()).toString().replace('-', 'n');
    }
    String string = Constants.text(bits);
    boolean isWord = !type.isSigned() && string.length() * 8 == bits.length && bits.length > 8;
    return isWord && string.matches("[A-Za-z][A-Za-z0-9]*")
        ? "_" + string
        : size + "h" + Bits.value(bits, false).toString(16);
  }

  private static String digest(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
