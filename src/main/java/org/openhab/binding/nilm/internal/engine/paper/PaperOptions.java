/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import java.util.EnumSet;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The parameters of the published algorithm.
 *
 * @param rules the practical rules that apply; the theorems hold without {@link Rule#QUIET} and {@link Rule#ONE_SWITCH}
 * @param threshold a filter is pruned when its posterior falls below this share of the best one's; 0 prunes nothing
 * @param capacity the most filters that the bank holds, which bounds memory and time; beyond it the worst goes
 */
@NonNullByDefault
public record PaperOptions(Set<Rule> rules, double threshold, int capacity) {

    public static final PaperOptions DEFAULT = new PaperOptions(EnumSet.allOf(Rule.class), 1e-20, 32);

    /** The rules of the paper's section on implementation. */
    public enum Rule {
        /** No branching while the best filter explains the data. */
        QUIET,
        /** At most one appliance switches in a step: on if it is off, and off or to another level if it is on. */
        ONE_SWITCH,
        /** Switching off, or down, has no transient. */
        INSTANT_OFF
    }

    public PaperOptions {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("the pruning threshold must be between 0 and 1, not " + threshold);
        }
        if (capacity < 2) {
            throw new IllegalArgumentException("the bank must hold at least 2 filters");
        }
        rules = Set.copyOf(rules);
    }

    boolean has(Rule rule) {
        return rules.contains(rule);
    }
}
