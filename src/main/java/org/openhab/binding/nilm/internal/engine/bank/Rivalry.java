/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Keeps the bidding for a contested edge open. A washer and a dishwasher may bid alike for a heat; when a drum then starts to
 * turn, the washer's bid rises and the dishwasher must give way.
 */
@NonNullByDefault
final class Rivalry {
    /** The odds from which a bid is a rival's, and the seconds after which the matter is closed. */
    private static final double RIVAL = 0.3;

    private static final double OPEN_SECONDS = 7200;

    private final List<Bank> banks;

    /** For each bank, the time of its last contested edge, and the factor that the others' bids for it have put on its own. */
    private final double[] contested;

    private final double[] granted;

    Rivalry(List<Bank> banks) {
        this.banks = banks;
        contested = new double[banks.size()];
        granted = new double[banks.size()];
        Arrays.fill(contested, Double.NEGATIVE_INFINITY);
    }

    /** Takes one bank's bid for an edge and the sum of the others', before the bank settles it. */
    void bid(int bank, double time, double own, double others) {
        if (own > RIVAL && others > RIVAL) {
            banks.get(bank).contest();
            contested[bank] = time;
            granted[bank] = 1 / (1 + others);
        }
    }

    /** Weighs a bank's stake against what its rivals bid now. */
    void review(int bank, double time) {
        if (time - contested[bank] > OPEN_SECONDS) {
            return;
        }
        double others = 0;
        for (int rival = 0; rival < contested.length; rival++) {
            if (rival != bank && contested[rival] == contested[bank]) {
                others += banks.get(rival).beliefs.stake() / granted[rival];
            }
        }
        if (others > 0) {
            banks.get(bank).beliefs.restake(1 / (1 + others) / granted[bank]);
            granted[bank] = 1 / (1 + others);
        }
    }
}
