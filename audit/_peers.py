LIBRARIES = ("scipy", "skrf")


def peer_of(page, function):
    return {}
