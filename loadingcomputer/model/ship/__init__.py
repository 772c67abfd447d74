"""What is fixed about a ship: particulars, gear, hull girder, gauges and the data that its rules need.

It may import `hydrostatics` and the layers below.
"""
