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

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The least squares under the rule that at most one device switches in a step. Each thing that one device can do is a
 * problem in one bounded variable, which has a closed form; the likeliest of them wins.
 */
@NonNullByDefault
final class SingleChange implements ChangeFit {

    /** The drop at a switch-off may differ from the estimated level by this share, since that is only an estimate. */
    private static final double OFF_TOLERANCE = 0.2;

    /** How likely a drift is beside a switch: an on/off device changing its level, or the mains moving by itself. */
    private static final double DRIFT_CHANCE = 0.01;

    /** One device's input changing by an amount between two bounds. */
    private final class Move {
        private final int device;
        private final double least;
        private final double most;
        private final boolean off;
        private final double logPrior;
        private double responseSquares;
        private double moment;

        Move(int device, double least, double most, boolean off, double chance) {
            this.device = device;
            this.least = least;
            this.most = most;
            this.off = off;
            this.logPrior = Math.log(chance)
                    + building.logUniform(
                            (most - least) * building.device(device).gain());
        }

        double response(double seconds) {
            return instantOff && most <= 0
                    ? building.device(device).gain()
                    : building.device(device).response(seconds);
        }

        double amount() {
            return Math.max(least, Math.min(most, responseSquares > 0 ? moment / responseSquares : 0));
        }

        double logScore() {
            double amount = amount();
            return logPrior + building.logLikelihood(squares - amount * (2 * moment - amount * responseSquares));
        }
    }

    private final Building building;
    private final boolean instantOff;
    private final double[] inputs;
    private final List<Move> moves = new ArrayList<>();
    private double squares;
    private double logScore;
    /** Null while no device at all is the best account of the segment. */
    private @Nullable Move best;

    /** @param inputs each device's input before the segment */
    SingleChange(Building building, boolean instantOff, double[] inputs, double time) {
        this.building = building;
        this.instantOff = instantOff;
        this.inputs = inputs;
        double allStarts = building.startRate(time);
        for (int i = 0; i < inputs.length; i++) {
            Device device = building.device(i);
            double input = inputs[i];
            if (input == 0) {
                moves.add(new Move(i, device.minInput(), device.maxInput(), false, device.startRate(time) / allStarts));
            } else {
                double chance = 1.0 / inputs.length;
                double levelChance = chance * (device.isMultiLevel() ? 1 : DRIFT_CHANCE);
                moves.add(new Move(i, -input * (1 + OFF_TOLERANCE), -input * (1 - OFF_TOLERANCE), true, chance));
                moves.add(new Move(i, 0, Math.max(0, device.maxInput() - input), false, levelChance));
                moves.add(new Move(i, Math.min(0, device.minInput() - input), 0, false, levelChance));
            }
        }
    }

    @Override
    public void add(double seconds, double rise) {
        squares += rise * rise;
        best = null;
        logScore = building.logLikelihood(squares) + Math.log(DRIFT_CHANCE / inputs.length);
        for (Move move : moves) {
            double response = move.response(seconds);
            move.responseSquares += response * response;
            move.moment += response * rise;
            double score = move.logScore();
            if (score > logScore) {
                logScore = score;
                best = move;
            }
        }
    }

    @Override
    public double logScore() {
        return logScore;
    }

    @Override
    public double[] change() {
        double[] change = new double[inputs.length];
        Move move = best;
        if (move != null) {
            change[move.device] = move.off ? -inputs[move.device] : move.amount();
        }
        return change;
    }

    @Override
    public double predict(double seconds) {
        Move move = best;
        return move == null ? 0 : move.amount() * move.response(seconds);
    }
}
