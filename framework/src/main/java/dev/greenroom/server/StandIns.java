package dev.greenroom.server;

/**
 * A bean that swaps one of the application's beans for the running test alone. Parallel tests still get the real bean or their own
 * stand-ins, and no further Spring context is started.
 *
 * <pre>{@code
 * standIns.use(PaymentGateway.class, payment -> DECLINED);
 * checkout.placeOrder();
 * }</pre>
 *
 * <p>List the type in {@code greenroom.server.stand-ins} first. Only Greenroom implements this interface.
 *
 * @since 0.2.0
 */
public interface StandIns {

    /**
     * Sends the calls that are made for this test to the stand-in, in place of any bean of this type, until the test ends. A later
     * stand-in for the type replaces an earlier one. Calls that the stand-in itself makes go to the real bean.
     *
     * @param standIn any object of the type, such as a lambda or a Mockito mock
     */
    <T> void use(Class<T> type, T standIn);
}
