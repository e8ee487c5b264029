from tests.exchange.both_versions import each_version, market
from tests.gateway.rig import BUY, SECOND, SELL, px


@each_version
def test_the_owner_hears_where_a_remainder_rests_and_of_each_step(version):
    rig, login = market(version)
    a, b = login("A"), login("B")
    b.order("offer", SELL, 1, "1.00")
    replies = a.order("steps", BUY, 5, "1.25")
    for _ in range(3):
        rig.wait(SECOND)
        replies += a.read()
    prices = [each["WorkingPrice"] for each in replies if each["message"] == "Order Restated"]
    assert prices == [px("1.10"), px("1.20"), px("1.25")]
