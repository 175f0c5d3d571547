package org.openhab.binding.nilm.internal.learn;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the order of a finite impulse response model is chosen. */
@NonNullByDefault
public enum Criterion {
    BIC,
    AIC
}
