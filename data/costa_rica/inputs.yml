# The inputs in Rodríguez's notebook. They are its source code, so they carry no rounding.
population: "4999441"  # In[33]
birth_rate: "14.246"   # In[33], per 1,000 people a year
death_rate: "5.005"    # In[33]
alpha: "1/7"           # The cell after In[33], which has no number
omega: "0.01"
gamma: "1/15"
xi1: "9.46"
xi2: "0"
sigma: "1"
beta1: "1.78402e-9"    # In[106]
beta2: "2.48138e-10"
beta3: "1.34526e-8"
c1: "0.0000101"
c2: "0.0006776032358556754"
c3: "0.0007400282084183559"
v0: "100"              # In[83]
days: "300"            # In[83]
