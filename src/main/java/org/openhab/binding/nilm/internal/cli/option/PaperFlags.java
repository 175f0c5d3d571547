/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions.Rule;
import picocli.CommandLine.Option;

/** The options of the algorithm as published. */
@NonNullByDefault
public final class PaperFlags {

    @Option(names = "--paper", description = "Uses the algorithm as published, which expects a model of every load.")
    private boolean paper;

    @Option(names = "--always-branch", description = "Branches even while the best filter explains the data.")
    private boolean alwaysBranch;

    @Option(names = "--many-switches", description = "Lets several appliances switch in one step.")
    private boolean manySwitches;

    @Option(names = "--off-transients", description = "Gives switching off the transient of switching on.")
    private boolean offTransients;

    @Option(
            names = "--prune",
            paramLabel = "SHARE",
            description = "Drops filters with less than this share of the best one's posterior (default: 1e-20).")
    private double threshold = PaperOptions.DEFAULT.threshold();

    /** Empty unless the published algorithm is asked for. */
    public Optional<PaperOptions> options() {
        Set<Rule> rules = EnumSet.allOf(Rule.class);
        rules.removeIf(rule -> switch (rule) {
            case QUIET -> alwaysBranch;
            case ONE_SWITCH -> manySwitches;
            case INSTANT_OFF -> offTransients;
        });
        PaperOptions options = new PaperOptions(rules, threshold, PaperOptions.DEFAULT.capacity());
        if (!paper && !options.equals(PaperOptions.DEFAULT)) {
            throw new IllegalArgumentException("the options of the published algorithm need --paper");
        }
        return paper ? Optional.of(options) : Optional.empty();
    }
}
