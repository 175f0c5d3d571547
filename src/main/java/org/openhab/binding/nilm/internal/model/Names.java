/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The rules for an appliance's name, and the id that follows from it. */
@NonNullByDefault
public final class Names {
    /** Columns of a recording or an estimate that are not appliances. */
    private static final Set<String> RESERVED = Set.of("time", "mains", "other", "total", "voltage");

    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9_-]{0,119}");

    /** Marks of direction and joining, variation selectors, and letters that are blank. */
    private static final Pattern UNSEEN =
            Pattern.compile("[\\p{Cf}\\x{34F}\\x{115F}\\x{1160}\\x{2800}\\x{FE00}-\\x{FE0F}]");

    private Names() {}

    /** Lower-case ASCII with hyphens. A name with letters that have no such form gets a hash to stay distinct. */
    public static String idFor(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        String id = plain.replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        boolean lossy = plain.codePoints().anyMatch(point -> point > 127 && Character.isLetterOrDigit(point));
        if (id.isEmpty() || lossy || RESERVED.contains(id) || id.length() > Appliance.MAX_NAME) {
            String stem = id.isEmpty() ? "appliance" : id.substring(0, Math.min(id.length(), Appliance.MAX_NAME));
            return stem + "-" + Integer.toHexString(plain.hashCode());
        }
        return id;
    }

    /** A name without the differences that cannot be seen: spaces around it, no-break spaces and split accents. */
    public static String tidy(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .replaceAll("\\p{Zs}", " ")
                .replaceAll("^ +|(?<! ) +$", "");
    }

    /** What a reader sees of a name, so that two names that look the same have the same. */
    public static String looks(String name) {
        return UNSEEN.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .replaceAll("[\\p{Z}_]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** As {@link #check}, and stricter, since a name that is already stored must still open. */
    public static void checkNew(String name) {
        check(name);
        check(looks(name));
        Require.that(
                name.codePoints()
                        .noneMatch(point ->
                                point == 0xFFFE || point == 0xFFFF || Character.getType(point) == Character.SURROGATE),
                tr("a name may not contain control characters"));
        Require.that(
                Stream.of("Everything else", tr("Everything else"), "Always on", tr("Always on"))
                        .noneMatch(row -> looks(row).equals(looks(name))),
                tr("\"{0}\" is a line of the bill, and cannot name an appliance", name));
    }

    /** @throws IllegalArgumentException with the reason, if no appliance may be called so */
    public static void check(String name) {
        Require.that(!name.isBlank(), tr("an appliance needs a \"name\""));
        Require.that(
                name.length() <= Appliance.MAX_NAME, tr("a name may have at most {0} characters", Appliance.MAX_NAME));
        Require.that(name.chars().noneMatch(Character::isISOControl), tr("a name may not contain control characters"));
        Require.that(
                !RESERVED.contains(name.strip().toLowerCase(Locale.ROOT)),
                tr("\"{0}\" is reserved and cannot name an appliance", name));
    }

    static void checkId(String id) {
        Require.that(
                ID.matcher(id).matches() && !RESERVED.contains(id),
                tr("\"id\" may have only lower-case letters, digits, - and _, and may not be a reserved name"));
    }
}
