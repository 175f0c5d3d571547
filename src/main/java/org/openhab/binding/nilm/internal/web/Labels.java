/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.ShownNames;

/** What the rows of the bill are called, and names as people write them within a sentence. */
@NonNullByDefault
public final class Labels {

    /** Such as a find that is in no library yet, or a starter that is no longer in one. */
    private static final Pattern NUMBERED = Pattern.compile("\\b([a-z_]+)_\\d+\\b");

    private Labels() {}

    public static String of(String name) {
        if (Account.REST.equals(name)) {
            return tr("Everything else");
        }
        if (Account.ALWAYS_ON.equals(name)) {
            return tr("Always on");
        }
        return ShownNames.of(name);
    }

    /** A sentence in which these appliances' names have no underscores, and are in the sentence's language. */
    static String within(String sentence, List<Appliance> appliances) {
        String shown = NUMBERED.matcher(sentence).replaceAll(Labels::ofNumbered);
        for (Appliance appliance : appliances) {
            String label = of(appliance.name());
            if (!label.equalsIgnoreCase(appliance.name())) {
                shown = shown.replaceAll(
                        "\\b" + Pattern.quote(appliance.name()) + "\\b", Matcher.quoteReplacement(label));
            }
        }
        return shown;
    }

    private static String ofNumbered(MatchResult word) {
        boolean ours = "load".equals(word.group(1))
                || Arrays.stream(Kind.values()).anyMatch(kind -> kind.id().equals(word.group(1)));
        return ours ? of(word.group()) : word.group();
    }
}
